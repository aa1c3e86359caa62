/** A film's thickness in space and time. Its edges retreat as slanting lines, and islands part as forks. */
import { byId } from "../dom";
import type { Session } from "../session";
import { diffuses, isRound, labelled, unitOf } from "../units";
import type { Frame, Lines, Setting } from "../worker/types";
import { Plot, redrawWhileOpen } from "./plot";
import { earlierFrame, timeAxis } from "./time";

const COLUMNS = 600;
/** A logarithmic axis starts when the profile has changed by this share, but spans this many decades if it can. */
const QUIET_SHARE = 0.05;
const FEWEST_DECADES = 2;

/** A wire runs along the axis, so its plot has y across, and shows its radius. */
function isWire({ scene, scenery }: Setting): boolean {
  return isRound(scene) && scenery.wrapsInY;
}

/** How much of each column lies within the rings, in the scene's units. Holes run the other way round. */
function thicknesses(rings: Lines, setting: Setting): Float32Array {
  const [across, span] = isWire(setting) ? [1, setting.scenery.height] : [0, 1];
  const sums = new Float64Array(COLUMNS);
  for (const ring of rings) {
    const pointAt = (k: number): [number, number] => [
      ((ring[(k % ring.length) + across] ?? 0) * COLUMNS) / span - 0.5,
      ring[(k % ring.length) + 1 - across] ?? 0,
    ];
    for (let k = 0; k < ring.length; k += 2) {
      const [[x0, y0], [x1, y1]] = [pointAt(k), pointAt(k + 2)];
      for (let column = Math.ceil(Math.min(x0, x1)); column < Math.max(x0, x1); column++) {
        const height = y0 + ((y1 - y0) * (column - x0)) / (x1 - x0);
        sums[column] = (sums[column] ?? 0) + Math.sign(x1 - x0) * height;
      }
    }
  }
  return Float32Array.from(sums, (sum) => Math.abs(sum) * setting.scenery.width);
}

/** For decades only the corners move. They would squeeze all that follows into the top of the plot. */
function withoutQuietStart(frames: readonly Frame[], profileOf: (frame: Frame) => Float32Array): Frame[] {
  const start = profileOf(frames[0] as Frame);
  const least = QUIET_SHARE * start.reduce((sum, thickness) => sum + thickness, 0);
  const moved = (frame: Frame): number =>
    profileOf(frame).reduce((sum, thickness, column) => sum + Math.abs(thickness - (start[column] ?? 0)), 0);
  const latest = (frames.at(-1) as Frame).measurements.time / 10 ** FEWEST_DECADES;
  return frames.slice(frames.findIndex((frame) => frame.measurements.time >= latest || moved(frame) > least));
}

export function connectSpaceTime(session: Session): void {
  const section = byId<HTMLDetailsElement>("space-time");
  const logarithmic = byId<HTMLInputElement>("log-time");
  const known = new WeakMap<Frame, Float32Array>();
  const plot = new Plot(byId("space-time-plot"), session);

  function redraw(): void {
    if (!session.present || section.hidden) return;
    const { timeline, setting } = session.present;
    const { scene, scenery } = setting;
    const profileOf = (frame: Frame): Float32Array => {
      if (!known.has(frame)) known.set(frame, thicknesses(frame.rings, setting));
      return known.get(frame) as Float32Array;
    };
    const isLogarithmic = logarithmic.checked && setting.hasAdaptiveSteps;
    const eventful = isLogarithmic ? withoutQuietStart(timeline.frames, profileOf) : timeline.frames;
    const { frames, axis } = timeAxis(eventful, scene, isLogarithmic);
    const rows = frames.map(profileOf);
    const [along, name, span] = isWire(setting) ? ["y", "Radius", scenery.height] : ["x", "Thickness", 1];
    const [unit, length] = [unitOf("length", scene), span * scenery.width];
    const middles = Array.from({ length: COLUMNS }, (_, column) => ((column + 0.5) * length) / COLUMNS);
    plot.show({
      title: "Space and time",
      x: { title: labelled(along, unit), values: middles, range: [0, length] },
      y: axis,
      field: {
        title: labelled(name, unit),
        rows,
        greatest: Math.max(0, ...rows.map((row) => Math.max(...row))),
      },
      marked: earlierFrame(frames, timeline),
    });
  }

  // It heads the panel under surface diffusion.
  session.sceneChanged.listen(() => {
    const isWanted = session.setting !== undefined && diffuses(session.setting.scene);
    if (section.hidden === isWanted) section.open = isWanted;
    section.hidden = !isWanted;
    logarithmic.parentElement?.toggleAttribute("hidden", !session.setting?.hasAdaptiveSteps);
  });
  logarithmic.addEventListener("change", redraw);
  redrawWhileOpen(section, session, redraw);
}

/** A film's thickness in space and time. Its edges retreat as slanting lines, and islands part as forks. */
import { byId, create } from "../dom";
import { withUnit } from "../numbers";
import type { Session } from "../session";
import { colour } from "../stage/canvas";
import { diffuses, isRound, labelled, unitOf } from "../units";
import type { Frame, Lines, Setting } from "../worker/types";
import { addImagePlot, redrawWhileOpen, timeAxis } from "./plot";

const COLUMNS = 600;
const ROWS = 300;
/** The opacity of the thinnest cover, which must stand out from none. The thickest has 255. */
const FAINTEST = 60;
/** A logarithmic axis starts when the profile has changed by this share, but spans this many decades if it can. */
const QUIET_SHARE = 0.05;
const FEWEST_DECADES = 2;

/** A wire runs along the axis, so its plot has y across, and shows its radius. */
function isWire({ scene, scenery }: Setting): boolean {
  return isRound(scene) && scenery.wrapsInY;
}

/** How much of each column lies within the rings, in widths of the domain. Holes run the other way round. */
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
  return Float32Array.from(sums, Math.abs);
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

/** Each row shows the last frame up to its time. The first row is the latest. */
function paint(canvas: HTMLCanvasElement, times: number[], profiles: Float32Array[], greatest: number): void {
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const image = context.createImageData(COLUMNS, ROWS);
  const [first = 0, last = 0] = [times[0], times.at(-1)];
  for (let row = 0; row < ROWS; row++) {
    const time = last - ((last - first) * row) / ROWS;
    const profile = profiles[times.findLastIndex((own) => own <= time)];
    profile?.forEach((thickness, column) => {
      const opacity = thickness > 0 ? FAINTEST + ((255 - FAINTEST) * thickness) / greatest : 0;
      image.data[4 * (row * COLUMNS + column) + 3] = opacity;
    });
  }
  context.putImageData(image, 0, 0);
}

/** Gives what is painted the theme's colour, and keeps its opacity. */
function tinted(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  Object.assign(context, { globalCompositeOperation: "source-in", fillStyle: colour("interface") });
  context.fillRect(0, 0, COLUMNS, ROWS);
  return canvas;
}

export function connectSpaceTime(session: Session): void {
  const section = byId<HTMLDetailsElement>("space-time");
  const canvas = create("canvas", { width: COLUMNS, height: ROWS });
  const logarithmic = byId<HTMLInputElement>("log-time");
  const known = new WeakMap<Frame, Float32Array>();
  let show: ReturnType<typeof addImagePlot> | undefined;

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
    const { frames, times } = timeAxis(eventful, isLogarithmic);
    const profiles = frames.map(profileOf);
    const greatest = Math.max(0, ...profiles.map((profile) => Math.max(...profile)));
    paint(canvas, times, profiles, greatest);
    const [along, name, span] = isWire(setting) ? ["y", "radius", scenery.height] : ["x", "thickness", 1];
    const length = unitOf("length", scene);
    show ??= addImagePlot(byId("space-time-plot"), () => tinted(canvas));
    show({
      title: `${labelled("Time", unitOf("time", scene))}${scene.units?.time ? "," : ""} against ${labelled(along, length)}`,
      width: span * scenery.width,
      times,
      isLogarithmic,
      marked: timeline.current === frames.at(-1) ? undefined : times[frames.indexOf(timeline.current)],
    });
    byId("space-time-note").textContent =
      greatest > 0
        ? `Blank is bare. The colour is stronger with the ${name}, up to ${withUnit(greatest * scenery.width, length)}.`
        : "It fills in as time passes.";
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

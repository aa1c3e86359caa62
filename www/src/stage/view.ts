/** The stage's one camera, and what it is kept on: the whole scene, or a part that the user has chosen. */
import { diffuses } from "../units";
import type { Frame, Lines, Point, Scenery, Setting } from "../worker/types";
import { automaticStretch, type Box, Camera, extentOf } from "./camera";
import { SCALE_HEIGHT } from "./scale";

/** On these screens a stray finger moves the view far, and no key brings it back. */
const HANDHELD = matchMedia("(pointer: coarse), (max-width: 760px)");
/** Some of the interface is kept this far inside the view, as a share of its size. */
const INSET = 0.2;
/** The pixels under the floor that the angles' labels take. */
const LABELS_HEIGHT = 62;

export const camera = new Camera();

/** What the stage now shows, in widths of the domain. */
export function visibleWindow(): Box & { stretch: number } {
  return { ...camera.box, stretch: camera.stretch };
}

/** The shortest pan, in pixels, that brings a point of the interface well inside the view. */
function panToReach(curves: Lines, { sides, wrapsInY, height }: Scenery): Point {
  const wrapped = (value: number, period: number): number => value - period * Math.floor(value / period);
  const back = (pixel: number, size: number): number =>
    Math.max(INSET * size, Math.min((1 - INSET) * size, pixel)) - pixel;
  let shortest: Point | undefined;
  for (const curve of curves) {
    for (let k = 0; k < curve.length; k += 2) {
      let [x, y] = [curve[k] ?? 0, curve[k + 1] ?? 0];
      if (sides === "periodic") x = wrapped(x, 1);
      if (sides === "axis" && camera.centre[0] < 0) x = -x;
      if (wrapsInY) y = wrapped(y, height);
      const [across, down] = camera.toScreen([x, y]);
      const pan: Point = [back(across, camera.width), back(down, camera.height)];
      if (Math.hypot(...pan) < (shortest ? Math.hypot(...shortest) : Infinity)) shortest = pan;
    }
  }
  return shortest ?? [0, 0];
}

class View {
  /** The part that the user or a link has chosen. With none, the view is fitted. */
  chosen?: Box;
  /** What a fit shows: the solid, and these lines. */
  private subject?: { scenery: Scenery; lines: Lines; stretch: number };

  /** A `stretch` of 0 is automatic. */
  fit(setting: Setting, frame: Frame, stretch: number): void {
    camera.easesStretch = !stretch && diffuses(setting.scene);
    this.subject = {
      scenery: setting.scenery,
      lines: frame.rings,
      stretch: stretch || automaticStretch(setting, frame),
    };
    this.choose(undefined);
  }

  choose(box: Box | undefined): void {
    this.chosen = box;
    this.aim();
  }

  /** Takes what the camera shows as the user's choice. */
  keep(): void {
    this.chosen = camera.box;
  }

  /** The scale bar is at the top, unless the tools are. */
  resize(width: number, height: number, toolsHeight: number): void {
    const [above, below] =
      toolsHeight > 0 ? [toolsHeight + 8, LABELS_HEIGHT + SCALE_HEIGHT] : [SCALE_HEIGHT, LABELS_HEIGHT];
    // On a low stage, the liquid comes before its labels.
    const room = { above: Math.min(above, 0.2 * height), below: Math.min(below, 0.3 * height) };
    if (camera.width === width && camera.height === height && camera.room.above === room.above) return;
    Object.assign(camera, { width, height, room });
    this.aim();
  }

  /** A fitted view widens for liquid that leaves it. On a phone, a chosen one is held to the interface. */
  keepInSight({ rings, curves }: Frame, scenery: Scenery): void {
    if (this.chosen) {
      const pan = HANDHELD.matches ? panToReach(curves, scenery) : undefined;
      if (!pan?.some(Boolean)) return;
      camera.pan(...pan);
      this.keep();
    } else if (this.subject && !scenery.wrapsInY) {
      const [low, high] = extentOf(rings, "y");
      const [, ceiling] = camera.toDomain([0, camera.room.above - 1]);
      if (low >= camera.box.bottom && high <= ceiling) return;
      const [lowBefore, highBefore] = extentOf(this.subject.lines, "y");
      this.subject.lines = [Float32Array.of(0, Math.min(low, lowBefore), 0, Math.max(high, highBefore))];
      this.aim();
    }
  }

  private aim(): void {
    if (!this.subject) return;
    camera.stretch = this.subject.stretch;
    camera.fit(this.subject.scenery, this.subject.lines);
    if (this.chosen) camera.show(this.chosen);
  }
}

export const view = new View();

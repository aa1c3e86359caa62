/** Which part of the domain is on screen. */
import type { Lines, Point, Setting } from "../worker/types";

/** The whole periods by which `line` can be moved along an axis to overlap `from` to `to`. */
function shiftsInto(line: Float32Array, axis: "x" | "y", from: number, to: number): number[] {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let k = axis === "x" ? 0 : 1; k < line.length; k += 2) {
    const value = line[k] ?? 0;
    // A path skips a point that is not finite, so its extent does too.
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  const first = Math.ceil(from - high);
  return Array.from({ length: Math.floor(to - low) - first + 1 }, (_, index) => first + index);
}

export class Camera {
  width = 1;
  height = 1;
  centre: Point = [0.5, 0.5];
  /** Pixels to a unit of length. */
  scale = 1;

  toScreen([x, y]: readonly [number, number, ...number[]]): Point {
    return [
      this.width / 2 + (x - this.centre[0]) * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale,
    ];
  }

  toDomain([x, y]: Point): Point {
    return [
      this.centre[0] + (x - this.width / 2) / this.scale,
      this.centre[1] - (y - this.height / 2) / this.scale,
    ];
  }

  /** Shows the whole width, from just under the floor to well above the liquid. */
  fit(setting: Setting, rings: Lines): void {
    let [bottom, top] = [1, 0];
    for (const y of [
      ...setting.floor.map((point) => point[1]),
      ...rings.flatMap((ring) => [...ring.filter((_, index) => index % 2)]),
    ]) {
      if (Number.isFinite(y)) [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
    }
    [bottom, top] = setting.floor.length ? [bottom - 0.07, Math.max(top + 0.1, bottom + 0.45)] : [0, 1];
    this.scale = Math.min(this.width, this.height / (top - bottom));
    // Spare height goes mostly to the vapour, as long as that does not bring the top edge into view.
    const [middle, spare] = [(bottom + top) / 2, this.height / this.scale - (top - bottom)];
    const raise = Math.max(-spare / 2, Math.min(0.15 * spare, 0.995 - top - spare / 2));
    this.centre = [0.5, middle + (setting.floor.length ? raise : 0)];
  }

  pan(right: number, down: number): void {
    const within = (value: number): number => Math.max(-0.5, Math.min(1.5, value));
    this.centre = [within(this.centre[0] - right / this.scale), within(this.centre[1] + down / this.scale)];
  }

  /** Keeps the point under `pixel` where it is. */
  zoom(factor: number, pixel: Point = [this.width / 2, this.height / 2]): void {
    const fixed = this.toDomain(pixel);
    this.scale = Math.max(Math.max(this.width, this.height) / 4, Math.min(2e5, this.scale * factor));
    const moved = this.toScreen(fixed);
    this.pan(pixel[0] - moved[0], pixel[1] - moved[1]);
  }

  /** One path for all the periodic images of `lines` that are in view. */
  path(lines: Lines, wrapsInY: boolean): Path2D {
    const path = new Path2D();
    const [[left, top], [right, bottom]] = [this.toDomain([0, 0]), this.toDomain([this.width, this.height])];
    for (const line of lines) {
      for (const up of wrapsInY ? shiftsInto(line, "y", bottom, top) : [0]) {
        for (const across of shiftsInto(line, "x", left, right)) {
          const [x, y] = this.toScreen([across, up]);
          for (let k = 0; k < line.length; k += 2) {
            path[k ? "lineTo" : "moveTo"](
              x + (line[k] ?? 0) * this.scale,
              y - (line[k + 1] ?? 0) * this.scale,
            );
          }
        }
      }
    }
    return path;
  }
}

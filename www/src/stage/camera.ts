/** Which part of the domain is on screen. Its lengths are in widths of the domain. */
import { roundNumber } from "../numbers";
import { diffuses } from "../units";
import type { Frame, Lines, Point, Scenery, Setting } from "../worker/types";

/** A domain that is less tall than the first is stretched, up to the second. */
const THIN = 0.1;
const STRETCHED_HEIGHT = 0.5;
/** A solid film is stretched only until it is this thick, as if spread over the width: a few pixels. */
const STRETCHED_FILM = 0.005;
/** A thin domain that is periodic in y has more images in view than can be told apart. */
const MOST_IMAGES = 24;

/** A part of the domain. */
export interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export function automaticStretch({ scene, scenery: { width, height } }: Setting, frame: Frame): number {
  if (height >= THIN) return 1;
  // A solid film grows into islands ten times as tall, which should not look like spikes.
  const forFilm = diffuses(scene)
    ? (STRETCHED_FILM * width * width) / frame.measurements.initial_area
    : Infinity;
  return Math.max(1, roundNumber(Math.min(forFilm, STRETCHED_HEIGHT / height)));
}

/** The least x of what is shown at full strength. The greatest is 1. */
export function leftEdge({ sides }: Scenery): number {
  return sides === "axis" ? -1 : 0;
}

/** The x and y of some points, as one of `Lines`. */
export function packed(points: [number, number, ...number[]][]): Float32Array {
  return Float32Array.from(points.flatMap((point) => point.slice(0, 2)));
}

/** The least and the greatest x or y of some lines. A path skips a point that is not finite, so this does too. */
export function extentOf(lines: Lines, axis: "x" | "y"): Point {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (const line of lines) {
    for (let k = axis === "x" ? 0 : 1; k < line.length; k += 2) {
      const value = line[k] ?? 0;
      if (!Number.isFinite(value)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return [low, high];
}

/** The numbers of periods by which an extent can be moved to overlap the view. */
function imagesIn([from, to]: Point, [low, high]: Point, period: number): number[] {
  const middle = Math.round((from + to - low - high) / (2 * period));
  const first = Math.max(Math.ceil((from - high) / period), middle - MOST_IMAGES);
  const last = Math.min(Math.floor((to - low) / period), middle + MOST_IMAGES);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export class Camera {
  width = 1;
  height = 1;
  centre: Point = [0.5, 0.5];
  /** Pixels to a unit of length in x. */
  scale = 1;
  /** How many times larger that is in y. */
  stretch = 1;
  /** Whether zooming in widens the picture until its angles are true, and only then makes it taller. */
  easesStretch = false;
  /** The pixels that a fit keeps free over all that it shows, and under it, for tools and labels. */
  room = { above: 0, below: 0 };
  /** As they were when the view was fitted. */
  private fitted = { scale: 1, stretch: 1 };
  private domainHeight = 1;
  private left = 0;

  toScreen([x, y]: readonly [number, number, ...number[]]): Point {
    return [
      this.width / 2 + (x - this.centre[0]) * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale * this.stretch,
    ];
  }

  toDomain([x, y]: Point): Point {
    return [
      this.centre[0] + (x - this.width / 2) / this.scale,
      this.centre[1] - (y - this.height / 2) / (this.scale * this.stretch),
    ];
  }

  get box(): Box {
    const [left, top] = this.toDomain([0, 0]);
    const [right, bottom] = this.toDomain([this.width, this.height]);
    return { left, right, bottom, top };
  }

  /** Shows all of `box`, as large as it will go. */
  show({ left, right, bottom, top }: Box): void {
    this.zoom(this.width / (right - left) / this.scale);
    const tallest = this.height / ((top - bottom) * this.stretch);
    if (tallest < this.scale) this.zoom(tallest / this.scale);
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    this.pan(0, 0);
  }

  /** Shows the whole width, from just under the solid to well above the liquid. */
  fit(scenery: Scenery, rings: Lines): void {
    this.domainHeight = scenery.height;
    // Heights here are as they look, stretched.
    const ceiling = scenery.height * this.stretch;
    const [low, high] = extentOf([...scenery.surfaces.map(packed), ...rings], "y");
    // A body of revolution is shown on both sides of its axis.
    this.left = leftEdge(scenery);
    const isWhole = scenery.wrapsInY || ceiling < 1 - this.left;
    const margin = scenery.wrapsInY ? 0 : 0.05;
    // The margins grow with a tall scene, to keep it clear of the tools.
    const tallness = Math.max(1, 2 * (high - low) * this.stretch - 1);
    const bottom = isWhole ? -margin : low * this.stretch - 0.07 * tallness;
    const top = isWhole ? ceiling + margin : Math.max(high * this.stretch + 0.1 * tallness, bottom + 0.45);
    // Mirrors need a little room, to be seen as such.
    const width = (1 - this.left) * (scenery.sides === "periodic" ? 1 : 1.12);
    this.scale = Math.min(this.width / width, this.height / (top - bottom));
    // Spare height goes mostly to the vapour, as long as that does not bring the top edge into view.
    const spare = this.height / this.scale - (top - bottom);
    const raise = Math.max(-spare / 2, Math.min(0.15 * spare, 0.995 * ceiling - top - spare / 2));
    this.centre = [(this.left + 1) / 2, ((bottom + top) / 2 + (isWhole ? 0 : raise)) / this.stretch];
    if (!scenery.wrapsInY && low <= high) this.makeRoom(low, high);
    this.fitted = { scale: this.scale, stretch: this.stretch };
  }

  /** Shrinks and moves the picture as little as it takes to leave `room` round these heights. */
  private makeRoom(low: number, high: number): void {
    const { above, below } = this.room;
    this.scale = Math.min(this.scale, (this.height - above - below) / ((high - low) * this.stretch));
    const pixel = 1 / (this.scale * this.stretch);
    const lowest = high - (this.height / 2 - above) * pixel;
    const highest = low + (this.height / 2 - below) * pixel;
    this.centre[1] = Math.max(lowest, Math.min(highest, this.centre[1]));
  }

  pan(right: number, down: number): void {
    const within = (value: number, from: number, to: number, slack: number): number =>
      Math.max(from - slack, Math.min(to + slack, value));
    const [x, y] = this.toDomain([this.width / 2 - right, this.height / 2 - down]);
    this.centre = [within(x, this.left, 1, 0.5), within(y, 0, this.domainHeight, 0.5 / this.stretch)];
  }

  /** Keeps the point under `pixel` where it is. */
  zoom(factor: number, pixel: Point = [this.width / 2, this.height / 2]): void {
    const fixed = this.toDomain(pixel);
    const showsAll = this.height / (1.2 * this.domainHeight * this.stretch);
    const least = Math.min(Math.max(this.width, this.height) / 4, showsAll);
    this.scale = Math.max(least, Math.min(2e5, this.scale * factor));
    if (this.easesStretch) {
      const { scale, stretch } = this.fitted;
      this.stretch = Math.max(1, Math.min(stretch, Number(((stretch * scale) / this.scale).toPrecision(2))));
    }
    const moved = this.toScreen(fixed);
    this.pan(pixel[0] - moved[0], pixel[1] - moved[1]);
  }

  /** One path for all the periodic and mirror images of `lines` that are in view. */
  path(lines: Lines, { sides, wrapsInY, height }: Scenery): Path2D {
    const path = new Path2D();
    const { left, right, bottom, top } = this.box;
    const isMirrored = sides !== "periodic";
    for (const line of lines) {
      const columns =
        sides === "axis" ? [-1, 0] : imagesIn([left, right], isMirrored ? [0, 1] : extentOf([line], "x"), 1);
      const rows = wrapsInY ? imagesIn([bottom, top], extentOf([line], "y"), height) : [0];
      for (const row of rows) {
        for (const column of columns) {
          const isReflected = isMirrored && column % 2 !== 0;
          this.trace(path, line, [isReflected ? column + 1 : column, row * height], isReflected ? -1 : 1);
        }
      }
    }
    return path;
  }

  private trace(path: Path2D, line: Float32Array, origin: Point, direction: number): void {
    const [x, y] = this.toScreen(origin);
    const [across, up] = [direction * this.scale, this.scale * this.stretch];
    for (let k = 0; k < line.length; k += 2) {
      path[k ? "lineTo" : "moveTo"](x + (line[k] ?? 0) * across, y - (line[k + 1] ?? 0) * up);
    }
  }
}

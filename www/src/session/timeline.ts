/** The frames of one run, which can be gone back to. As they pile up, every other one is dropped. */
import type { Frame, Lines } from "../worker/types";

const MOST_FRAMES = 400;

export class Timeline {
  frames: readonly Frame[] = [];
  /** The index of the frame on show. */
  position = 0;
  /** The fewest steps between frames that are kept. */
  private stride = 1;

  /** `start` is the interface at time 0, for a timeline that begins later. */
  constructor(
    first: Frame,
    public start: Lines = first.curves,
  ) {
    this.add(first);
  }

  get current(): Frame {
    return this.frames[this.position] as Frame;
  }

  /** Makes `frame` the last, in place of any at its time or later. */
  add(frame: Frame): void {
    const { time, steps } = frame.measurements;
    if (steps === 0) this.start = frame.curves;
    let frames = this.frames.filter((kept) => kept.measurements.time < time);
    if (frames.length === 0) this.stride = 1;
    const [before, last] = frames.slice(-2).map((kept) => kept.measurements.steps);
    if (before !== undefined && last !== undefined && last - before < this.stride) frames.pop();
    if (frames.length >= MOST_FRAMES) {
      frames = frames.filter((_, index) => index % 2 === 0);
      const firstSteps = frames[0]?.measurements.steps ?? 0;
      this.stride = Math.max(2 * this.stride, (steps - firstSteps) / frames.length);
    }
    this.position = frames.push({ ...frame, watched: undefined }) - 1;
    this.frames = frames;
  }

  /** Frees all but the first frame and the one on show. */
  shed(): void {
    this.frames = this.frames.filter((_, index) => index === 0 || index === this.position);
    this.position = this.frames.length - 1;
  }

  /** About a dozen earlier frames, which stay the same ones as time goes on. */
  trail(): Frame[] {
    const every = 2 ** Math.max(0, Math.ceil(Math.log2(this.position / 20)));
    return this.frames.slice(0, this.position).filter((_, index) => index % every === 0);
  }
}

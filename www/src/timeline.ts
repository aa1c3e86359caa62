/** The frames that can be gone back to. As they pile up, every other one is dropped. */
import type { Frame } from "./worker/types";

const MOST_FRAMES = 400;

export class Timeline {
  frames: Frame[] = [];
  /** The index of the frame on show. */
  position = 0;
  private stride = 1;

  /** Makes `frame` the last, in place of any at its time or later. */
  add(frame: Frame): void {
    const { time, steps } = frame.measurements;
    this.frames = this.frames.filter((kept) => kept.measurements.time < time);
    if (this.frames.length === 0) this.stride = 1;
    const [before, last] = this.frames.slice(-2).map((kept) => kept.measurements.steps);
    if (before !== undefined && last !== undefined && last - before < this.stride && steps > last)
      this.frames.pop();
    if (this.frames.length >= MOST_FRAMES) {
      this.frames = this.frames.filter((_, index) => index % 2 === 0);
      this.stride = Math.max(
        2 * this.stride,
        (steps - (this.frames[0]?.measurements.steps ?? 0)) / this.frames.length,
      );
    }
    this.position = this.frames.push({ ...frame, watched: undefined }) - 1;
  }

  /** About a dozen earlier frames, which stay the same ones as time goes on. */
  trail(): Frame[] {
    const every = 2 ** Math.max(0, Math.ceil(Math.log2(this.position / 20)));
    return this.frames.slice(0, this.position).filter((_, index) => index % every === 0);
  }
}

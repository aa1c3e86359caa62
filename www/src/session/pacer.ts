/** Asks for steps as they fall due. It goes by the clock, so the display's refresh rate changes nothing. */
import type { Frame, Setting } from "../worker/types";

export const TICK_MILLISECONDS = 16;
const STEPS_PER_SECOND = 60;
/** A scene with an end lasts at least this long. */
const SHORTEST_RUN_SECONDS = 5;
/** Time that a slow solver has lost beyond this is not made up later. */
const LONGEST_TICK_MILLISECONDS = 100;

/** At normal speed. Steps that adapt grow with the time reached, so an even rate makes a logarithmic clock. */
export function stepsPerSecond({ scene, dt, hasAdaptiveSteps }: Setting): number {
  if (hasAdaptiveSteps) return STEPS_PER_SECOND;
  const steps = (scene.end ?? Number.POSITIVE_INFINITY) / dt;
  return Math.min(STEPS_PER_SECOND, Math.max(1, steps / SHORTEST_RUN_SECONDS));
}

/** With no end, a scene runs until it rests if it has a domain, or steps that would grow without bound. */
export function waitsAtRest({ scene, hasAdaptiveSteps }: Setting, { measurements, rival }: Frame): boolean {
  const runsToRest = hasAdaptiveSteps || (scene.domain !== undefined && !rival);
  return runsToRest && scene.end === undefined && measurements.at_rest;
}

export class Pacer {
  private isAwake = false;

  constructor(
    /** In steps a second. At 0 the pacer sleeps until it is woken. */
    private readonly rate: () => number,
    private readonly advance: (steps: number) => Promise<void>,
  ) {}

  async wake(): Promise<void> {
    if (this.isAwake) return;
    this.isAwake = true;
    let owed = 0;
    let last = performance.now();
    while (this.rate() > 0) {
      const now = performance.now();
      owed += (Math.min(now - last, LONGEST_TICK_MILLISECONDS) * this.rate()) / 1000;
      last = now;
      if (owed >= 1) await this.advance(Math.floor(owed));
      owed %= 1;
      await new Promise((resolve) => setTimeout(resolve, now + TICK_MILLISECONDS - performance.now()));
    }
    this.isAwake = false;
  }
}

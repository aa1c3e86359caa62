/** An error estimate that is under way. */
import { Check, type Simulation } from "../../generated/solver/solver";
import type { CheckState, Fault } from "./types";

export class Checker {
  private check?: Check;

  begin(simulation: Simulation, tolerance: number): void {
    this.check = new Check(simulation, tolerance);
  }

  advance(milliseconds: number): CheckState {
    const { check } = this;
    if (!check) throw { field: "", message: "The check stopped unexpectedly." } satisfies Fault;
    const [time, deadline] = [check.time(), performance.now() + milliseconds];
    while (check.advance()) {
      if (performance.now() >= deadline) return { time, progress: check.progress() };
    }
    this.check = undefined;
    return { time, progress: 1, estimate: check.finish() };
  }
}

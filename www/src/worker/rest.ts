import type { Settling, Simulation } from "../../generated/solver/solver";

/** One simulation's way to rest, a short stretch at a time. */
export class Search {
  private settling?: Settling;
  private isOver = false;

  /** Says whether any work is left. */
  further(simulation: Simulation): boolean {
    if (this.isOver) return false;
    this.settling ??= simulation.beginSettling();
    this.isOver = !simulation.settleFurther(this.settling);
    return !this.isOver;
  }

  /** The next stretch begins a new search. */
  forget(): void {
    this.settling?.free();
    this.settling = undefined;
    this.isOver = false;
  }
}

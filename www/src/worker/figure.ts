/** Draws figures of one scene. Chosen times are solved from the start, as the command solves them. */
import { Figure, Simulation } from "../../generated/solver/solver";
import type { FigureOrder, State } from "./types";

export class FigureMaker {
  /** The last step before each time, so that another view or layout needs no new run. */
  private readonly reached = new Map<number, State>();

  draw(shown: Simulation, { times, view, stretch, layout, overlays, page }: FigureOrder): string {
    const figure = new Figure(shown, Float64Array.from(view), stretch, layout, overlays.join(), page);
    const run = new Simulation(shown.scene());
    try {
      for (const time of times) {
        if (time === "now") figure.captureAt(shown, shown.time);
        else this.capture(figure, run, time);
      }
      return figure.svg();
    } finally {
      figure.free();
      run.free();
    }
  }

  private capture(figure: Figure, run: Simulation, time: number): void {
    const known = this.reached.get(time);
    if (known) run.restore(known);
    figure.captureAt(run, time);
    this.reached.set(time, run.snapshot());
  }
}

/** A convergence study of the scene on show, in a worker of its own so that it can be cancelled. */
import { byId, create, download } from "../dom";
import { describe, onClick } from "../notice";
import type { Line, LineChart } from "../plots/chart";
import { Plot } from "../plots/plot";
import type { Session } from "../session";
import { Solver } from "../solver";
import { labelled, unitOf } from "../units";
import type { Convergence, Fault, Scene } from "../worker/types";

type Rows = Convergence["rows"];

function tableRow({ grid, error, order, paper }: Rows[number]): HTMLElement {
  const cells = [String(grid), error.toExponential(2), order?.toFixed(2), paper?.toExponential(2)];
  return create("tr", {}, ...cells.map((cell) => create("td", {}, cell ?? "–")));
}

function chartOf(rows: Rows, scene: Scene): LineChart {
  const grids = rows.map((row) => row.grid);
  const own: Line = { title: scene.method, colour: "accent", values: rows.map((row) => row.error) };
  const paper: Line = {
    title: "the paper",
    colour: "dry",
    isDashed: true,
    values: rows.map((row) => row.paper ?? Number.NaN),
  };
  const lines = rows.some((row) => row.paper) ? [own, paper] : [own];
  return {
    title: "Convergence",
    x: { title: "Grid", values: grids, ticks: grids, isLogarithmic: true },
    y: { title: labelled("L1 error", unitOf("area", scene) || "an area"), isLogarithmic: true },
    lines,
    legend: lines,
    hasDots: true,
  };
}

class StudyPanel {
  private solver?: Solver;
  /** The link of the scene that the results are for. */
  private subject?: string;
  private csv = "";
  private readonly plot: Plot;

  constructor(private readonly session: Session) {
    this.plot = new Plot(byId("study-plot"), session);
    onClick("study", () => (this.solver ? this.setSolver(undefined, "Cancelled.") : this.start()));
    onClick("study-csv", () => download("convergence.csv", this.csv, "text/csv"));
    session.sceneChanged.listen(() => {
      if (this.subject === undefined || this.subject === session.present?.link) return;
      this.subject = undefined;
      this.setSolver(undefined, "");
      this.showRows([]);
    });
    this.showRows([]);
  }

  private async start(): Promise<void> {
    const { setting, link } = await this.session.settled();
    const solver = new Solver();
    this.subject = link;
    this.showRows([]);
    this.setSolver(solver, "Tracking the reference front, then each grid…");
    let outcome: string;
    try {
      const finest = Number(byId<HTMLSelectElement>("finest").value);
      let state = await solver.call({}, "advanceStudy", { scene: setting.scene, finest });
      for (; ; state = await solver.call({}, "advanceStudy")) {
        byId<HTMLProgressElement>("study-progress").value = state.progress;
        this.csv = state.csv;
        this.showRows(state.result.rows);
        if (state.progress >= 1) break;
      }
      outcome = `Fitted order of ${setting.scene.method}: ${state.result.slope?.toFixed(2) ?? "none"}.`;
    } catch (fault) {
      outcome = describe(fault as Fault);
    }
    if (this.solver === solver) this.setSolver(undefined, outcome);
  }

  private setSolver(solver: Solver | undefined, status: string): void {
    this.solver?.close();
    this.solver = solver;
    byId("study").textContent = solver ? "Cancel" : "Start";
    Object.assign(byId("study-progress"), { hidden: !solver, value: 0 });
    byId("study-status").textContent = status;
  }

  private showRows(rows: Rows): void {
    const isEmpty = rows.length === 0;
    byId<HTMLButtonElement>("study-csv").disabled = isEmpty;
    byId("study-plot").hidden = isEmpty;
    byId("study-table").hidden = isEmpty;
    byId("study-rows").replaceChildren(...rows.map(tableRow));
    const scene = this.session.setting?.scene;
    if (scene && !isEmpty) this.plot.show(chartOf(rows, scene));
  }
}

export function connectStudy(session: Session): void {
  new StudyPanel(session);
}

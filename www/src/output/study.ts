/** A convergence study of the scene on show, in a worker of its own so that it can be cancelled. */
import { byId, create, download } from "../dom";
import { describe, onClick } from "../notice";
import { addPlot, type Columns } from "../plots/plot";
import type { Session } from "../session";
import { Solver } from "../solver";
import type { Convergence, Fault } from "../worker/types";

type Rows = Convergence["rows"];

function tableRow({ grid, error, order, paper }: Rows[number]): HTMLElement {
  const cells = [String(grid), error.toExponential(2), order?.toFixed(2), paper?.toExponential(2)];
  return create("tr", {}, ...cells.map((cell) => create("td", {}, cell ?? "–")));
}

class StudyPanel {
  private solver?: Solver;
  /** The link of the scene that the results are for. */
  private subject?: string;
  private csv = "";
  private setData?: (data: Columns) => void;

  constructor(private readonly session: Session) {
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
    if (isEmpty) return;
    const lines = [{ colour: "accent" }, { colour: "dry", dash: [6, 6] }];
    this.setData ??= addPlot(
      byId("study-plot"),
      "L1 error, an area, by grid: here blue, the paper orange",
      lines,
      true,
    );
    this.setData([
      rows.map((row) => row.grid),
      rows.map((row) => row.error || null),
      rows.map((row) => row.paper ?? null),
    ]);
  }
}

export function connectStudy(session: Session): void {
  new StudyPanel(session);
}

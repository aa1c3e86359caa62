/** A convergence study of the scene on show, in a worker of its own so that it can be cancelled. */
import { byId, create, describe, download, onClick } from "../dom";
import type { Playback } from "../playback";
import { Solver } from "../solver";
import type { Convergence, Fault, Scene } from "../worker/types";
import type { Columns } from "./plot";

function fillTable({ rows }: Convergence): void {
  const cells = rows.map((row) => [
    row.grid,
    row.error.toExponential(2),
    row.order?.toFixed(2),
    row.paper?.toExponential(2),
  ]);
  byId("study-rows").replaceChildren(
    ...cells.map((row) => create("tr", {}, ...row.map((cell) => create("td", {}, `${cell ?? "–"}`)))),
  );
  byId("study-table").hidden = rows.length === 0;
}

export function connectStudy(playback: Playback): void {
  const [progress, status] = [byId<HTMLProgressElement>("study-progress"), byId("study-status")];
  let solver: Solver | undefined;
  let setData: ((data: Columns) => void) | undefined;
  let csv = "";

  async function run(own: Solver, scene: Scene): Promise<string> {
    const { addPlot } = await import("./plot");
    const lines = [{ colour: "accent" }, { colour: "dry", dash: [6, 6] }];
    setData ??= addPlot(byId("study-plot"), "L1 error by grid: here blue, the paper orange", lines, true);
    let state = await own.call("advanceStudy", {
      scene,
      finest: Number(byId<HTMLSelectElement>("finest").value),
    });
    for (; ; state = await own.call("advanceStudy")) {
      const { rows, slope } = state.result;
      progress.value = state.progress;
      csv = state.csv;
      byId<HTMLButtonElement>("study-csv").disabled = rows.length === 0;
      byId("study-plot").hidden = rows.length === 0;
      fillTable(state.result);
      if (rows.length)
        setData([
          rows.map((row) => row.grid),
          rows.map((row) => row.error || null),
          rows.map((row) => row.paper ?? null),
        ]);
      if (state.progress >= 1) return `Fitted order of ${scene.method}: ${slope?.toFixed(2) ?? "none"}.`;
    }
  }

  function setSolver(next: Solver | undefined, message: string): void {
    solver?.close();
    solver = next;
    byId("study").textContent = next ? "Cancel" : "Start";
    Object.assign(progress, { hidden: !next, value: 0 });
    status.textContent = message;
  }

  onClick("study", async () => {
    if (solver || !playback.setting) return setSolver(undefined, "Cancelled.");
    const own = new Solver();
    setSolver(own, "Tracking the reference front, then each grid…");
    const outcome = await run(own, playback.setting.scene).catch((fault: Fault) => describe(fault));
    if (solver === own) setSolver(undefined, outcome);
  });
  onClick("study-csv", () => download("convergence.csv", csv, "text/csv"));
}

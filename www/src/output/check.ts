/** The error estimate of the run on show, in a worker of its own so that it can be cancelled. */
import { byId } from "../dom";
import { describe, onClick } from "../notice";
import type { Session } from "../session";
import { Solver } from "../solver";
import type { Discretised, Fault } from "../worker/types";

class CheckPanel {
  private solver?: Solver;
  /** The link of the scene that the verdict is for. */
  private subject?: string;
  private advice?: Discretised;

  constructor(
    private readonly session: Session,
    private readonly isAsLinked: () => boolean,
  ) {
    onClick("check", () => (this.solver ? this.show(undefined, "Cancelled.") : this.start()));
    onClick("check-apply", () => this.followAdvice());
    session.sceneChanged.listen(() => {
      if (this.subject !== session.present?.link) this.show(undefined, "");
    });
  }

  private async start(): Promise<void> {
    this.session.pause();
    const { setting, link, timeline } = await this.session.settled();
    const caveat = this.isAsLinked()
      ? ""
      : " That is for this scene run from its start; the run on show was changed on its way.";
    const solver = new Solver();
    this.subject = link;
    this.show(solver, "Solving again, more finely…");
    try {
      const from = { scene: setting.scene, snapshot: timeline.current.snapshot };
      const tolerance = Number(byId<HTMLSelectElement>("tolerance").value);
      let state = await solver.call({ from }, "advanceCheck", tolerance);
      while (!state.estimate) {
        byId<HTMLProgressElement>("check-progress").value = state.progress;
        state = await solver.call({}, "advanceCheck");
      }
      const { worst_error: error, verdict, needed, finer } = state.estimate;
      const unit = setting.scene.units?.time ?? "";
      const when =
        state.time === undefined ? "At rest" : `At t = ${Number(state.time.toPrecision(3))} ${unit}`;
      const advice = error === null ? finer : error > tolerance ? needed : null;
      this.show(undefined, `${when.trim()}, ${verdict.replaceAll("`", "")}.${caveat}`, advice ?? undefined);
    } catch (fault) {
      if (this.solver === solver) this.show(undefined, describe(fault as Fault));
    }
  }

  private async followAdvice(): Promise<void> {
    const { advice } = this;
    if (!advice) return;
    await this.session.startAgain((scene) => Object.assign(scene, advice, { dt: advice.dt ?? undefined }));
    this.session.play();
  }

  private show(solver: Solver | undefined, status: string, advice?: Discretised): void {
    this.solver?.close();
    this.solver = solver;
    this.advice = advice;
    byId("check").textContent = solver ? "Cancel" : "Check";
    Object.assign(byId("check-progress"), { hidden: !solver, value: 0 });
    byId("check-status").textContent = status;
    byId("check-apply").hidden = !advice;
  }
}

export function connectCheck(session: Session, isAsLinked: () => boolean): void {
  new CheckPanel(session, isAsLinked);
}

/** A second method that solves the same scene, to be compared with the first. Its failure stops only itself. */
import type { Simulation } from "../../generated/solver/solver";
import { faultOf } from "./faults";
import { Search } from "./rest";
import { takeStep } from "./step";
import type { Frame, Method, RivalSnapshot } from "./types";

export class Rival {
  readonly search = new Search();
  private simulation?: Simulation;
  private stopped = "";

  private constructor(
    readonly method: Method,
    private readonly since: number,
  ) {}

  /** Sets out from where `leader` is now. */
  static beside(leader: Simulation, method: Method): Rival {
    const rival = new Rival(method, leader.time);
    rival.attempt(() => {
      rival.simulation = leader.twin(method);
    });
    return rival;
  }

  /** Goes on from a snapshot, under the scene of `leader`. */
  static restored(leader: Simulation, snapshot: RivalSnapshot): Rival {
    const rival = new Rival(snapshot.method, snapshot.since);
    if ("stopped" in snapshot) {
      rival.stopped = snapshot.stopped;
      return rival;
    }
    rival.attempt(() => {
      rival.simulation = leader.twin(snapshot.method);
      rival.simulation.restore(snapshot.state);
    });
    return rival;
  }

  step(): void {
    this.attempt(() => this.simulation && takeStep(this.simulation));
  }

  /** Says whether any work is left. */
  settleFurther(): boolean {
    let isUnderWay = false;
    this.attempt(() => {
      isUnderWay = this.simulation !== undefined && this.search.further(this.simulation);
    });
    return isUnderWay;
  }

  snapshot(): RivalSnapshot {
    const { method, since, simulation, stopped } = this;
    return simulation ? { method, since, state: simulation.snapshot() } : { method, since, stopped };
  }

  comparedWith(leader: Simulation): Frame["rival"] {
    const { simulation } = this;
    return simulation && { curves: simulation.curves(), distance: leader.distanceTo(simulation) };
  }

  free(): void {
    this.search.forget();
    this.simulation?.free();
    this.simulation = undefined;
  }

  private attempt(action: () => void): void {
    const fault = faultOf(action);
    if (!fault) return;
    this.stopped = fault.message;
    this.free();
  }
}

/** The running simulation, and everything that the page may ask of it. */
import { gallery, Simulation, Study, seriesCsv } from "../../generated/solver/solver";
import type {
  Convergence,
  Fault,
  Frame,
  GalleryEntry,
  Measurements,
  Method,
  Opened,
  Scene,
  SceneSource,
  Snapshot,
  Stroke,
  Watch,
} from "./types";

export function isFault(error: unknown): error is Fault {
  return typeof error === "object" && error !== null && "field" in error;
}

/** The message of the fault that `action` throws, if it does. */
function faultOf(action: () => void): string | undefined {
  try {
    action();
  } catch (error) {
    if (!isFault(error)) throw error;
    return error.message;
  }
}

export class Session {
  private current?: Simulation;
  private rival?: Simulation;
  private rivalMethod?: Method;
  private rivalStopped?: string;
  private watching: Watch = { equilibrium: false, levels: false };
  private hasPainted = false;
  private study?: Study;

  private get simulation(): Simulation {
    if (!this.current) throw { field: "scene", message: "none is open" };
    return this.current;
  }

  private replace(simulation: Simulation): void {
    this.current?.free();
    this.current = simulation;
  }

  /** Starts the rival again, from its own `snapshot` or else from the main simulation. */
  private renewRival(snapshot?: Float64Array): void {
    this.rival?.free();
    this.rival = undefined;
    this.rivalStopped = faultOf(() => {
      this.rival = this.rivalMethod && this.simulation.twin(this.rivalMethod);
      if (snapshot) this.rival?.restore(snapshot);
    });
  }

  private frame(stopped?: string): Frame {
    const { simulation, rival, watching } = this;
    return {
      measurements: simulation.measurements(),
      finished: simulation.finished,
      rings: simulation.rings(),
      curves: simulation.curves(),
      marks: simulation.marks(),
      snapshot: { own: simulation.snapshot(), rival: rival?.snapshot() },
      rival: rival && { curves: rival.curves(), distance: simulation.distanceTo(rival) },
      watched: {
        equilibrium: watching.equilibrium ? simulation.equilibriumCurves() : [],
        levels: watching.levels ? simulation.levelSets() : [],
        lens: watching.lens && simulation.lens(...watching.lens),
      },
      stopped,
      rivalStopped: this.rivalStopped,
    };
  }

  private opened(): Opened {
    return { setting: this.simulation.setting(), frame: this.frame() };
  }

  gallery(): GalleryEntry[] {
    return gallery();
  }

  async open(source: SceneSource, snapshot?: Snapshot): Promise<Opened> {
    this.replace(new Simulation(source));
    if (snapshot) this.simulation.restore(snapshot.own);
    this.renewRival(snapshot?.rival);
    return this.opened();
  }

  restore(snapshot: Snapshot): Frame {
    this.simulation.restore(snapshot.own);
    this.renewRival(snapshot.rival);
    return this.frame();
  }

  advance(steps: number, milliseconds: number): Frame {
    const stopped = faultOf(() => {
      const deadline = performance.now() + milliseconds;
      if (!this.rival) this.simulation.step(steps, milliseconds);
      // With a rival, the two take each step in turn.
      for (
        let taken = 0;
        this.rival && taken < steps && (taken === 0 || performance.now() < deadline);
        taken++
      ) {
        this.simulation.step();
        this.rivalStopped = faultOf(() => this.rival?.step());
        if (this.rivalStopped) {
          this.rival.free();
          this.rival = undefined;
        }
      }
    });
    return this.frame(stopped);
  }

  async watch(watch: Watch): Promise<Frame> {
    this.watching = watch;
    return this.frame();
  }

  async compare(method?: Method): Promise<Frame> {
    this.rivalMethod = method;
    this.renewRival();
    return this.frame();
  }

  async update(source: SceneSource): Promise<Opened> {
    const simulation = this.simulation;
    const area = simulation.measurements().area;
    simulation.update(source);
    const keptItsLiquid = simulation.time > 0 && simulation.measurements().area === area;
    this.renewRival(keptItsLiquid ? this.rival?.snapshot() : undefined);
    return this.opened();
  }

  async dial(name: "wettability" | "anisotropy", value: number): Promise<Opened> {
    const simulation = this.simulation;
    return this.update(
      name === "wettability" ? simulation.withWettability(value) : simulation.withAnisotropy(value),
    );
  }

  async draw({ tool, from, to, radius }: Stroke): Promise<Opened> {
    const simulation = this.simulation;
    if (tool === "floor") simulation.sculpt(...from, ...to);
    else simulation.paint(...from, ...to, radius, tool === "erase");
    this.hasPainted ||= tool !== "floor";
    this.renewRival();
    return this.opened();
  }

  /** Makes what has been drawn the start of the scene. */
  async finishDrawing(): Promise<Opened> {
    const simulation = this.simulation;
    const drawn = simulation.drawnScene();
    // Drops that have neither moved nor been drawn on stay as they were written, unless the floor has buried one.
    const isUntouched = !this.hasPainted && simulation.time === 0;
    this.hasPainted = false;
    return this.open(isUntouched ? simulation.scene() : drawn).catch(() => this.open(drawn));
  }

  async text(kind: "link" | "sceneJson" | "svg" | "outlineCsv"): Promise<string> {
    return this.simulation[kind]();
  }

  async seriesCsv(series: Measurements[]): Promise<string> {
    return seriesCsv(series);
  }

  /** A preset some way into its run, on a coarse grid. */
  async preview(scene: Scene): Promise<{ start: Frame } & Opened> {
    const end = Math.min(scene.end ?? 1, 0.03) * (scene.end && scene.end < 0.01 ? 0.5 : 1);
    const { setting, frame } = await this.open({ ...scene, method: "median", grid: 128, dt: undefined, end });
    return { setting, start: frame, frame: this.advance(200, 2000) };
  }

  /** Works on a study for a moment. `scene` starts one. */
  async advanceStudy(start?: {
    scene: Scene;
    finest: number;
  }): Promise<{ progress: number; result: Convergence; csv: string }> {
    if (start) this.study = new Study(start.scene, start.finest);
    if (!this.study) throw { field: "study", message: "none is running" };
    const deadline = performance.now() + 100;
    while (this.study.advance() && performance.now() < deadline);
    return { progress: this.study.progress(), result: this.study.result(), csv: this.study.csv() };
  }
}

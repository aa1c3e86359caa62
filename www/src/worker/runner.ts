/** Everything that the page may ask of a worker. A call that changes the simulation returns its `frame`. */
import { gallery, readingNotes, Simulation, Study, seriesCsv } from "../../generated/solver/solver";
import { faultOf } from "./faults";
import { Rival } from "./rival";
import { takeStep } from "./step";
import type {
  Context,
  Convergence,
  Fault,
  Frame,
  GalleryEntry,
  MaterialProperty,
  Measurements,
  Method,
  Opened,
  Scene,
  SceneSource,
  Setting,
  Stroke,
  TextFormat,
  Watch,
} from "./types";

const STUDY_MILLISECONDS = 100;

/** Where the liquid starts and what it lies on, as text that can be compared. */
function geometryOf({ scene, floor }: Setting): string {
  return JSON.stringify([scene.drops, scene.substrate, floor.map(([x, y]) => [x, y])]);
}

export class Runner {
  private current?: Simulation;
  /** That of the current simulation, if it has been worked out. */
  private geometry?: string;
  private rival?: Rival;
  private watch?: Watch;
  private study?: Study;

  /** Comes before each call. */
  prepare({ from, watch }: Context): void {
    this.watch = watch;
    if (!from) return;
    const { own, rival } = from.snapshot;
    this.setSimulation(new Simulation(from.scene));
    this.simulation.restore(own);
    this.setRival(rival && Rival.restored(this.simulation, rival));
  }

  presets(): GalleryEntry[] {
    return gallery();
  }

  open(source: SceneSource, rival?: Method): Opened {
    this.setSimulation(new Simulation(source));
    this.setRival(rival && Rival.beside(this.simulation, rival));
    return { ...this.opened(), notes: readingNotes(source) };
  }

  view(): { frame: Frame } {
    return { frame: this.frame() };
  }

  /** Takes `steps`, or as many as fit in `milliseconds`, but at least one. */
  advance(steps: number, milliseconds: number): { frame: Frame } {
    const deadline = performance.now() + milliseconds;
    const fault = faultOf(() => {
      for (let taken = 0; taken < steps && !this.simulation.finished; taken++) {
        takeStep(this.simulation);
        this.rival?.step();
        if (performance.now() >= deadline) break;
      }
    });
    return { frame: { ...this.frame(), stopped: fault?.message } };
  }

  /** Changes the scene under the liquid as it is now. */
  update(source: SceneSource): Opened {
    const { simulation } = this;
    const before = this.geometry ?? geometryOf(simulation.setting());
    simulation.update(source);
    const setting = simulation.setting();
    const continues = geometryOf(setting) === before;
    const rival = this.rival?.snapshot();
    if (rival && "state" in rival && continues && simulation.time > 0) {
      this.setRival(Rival.restored(simulation, rival));
    } else {
      this.restartRival();
    }
    return { ...this.opened(setting), continues };
  }

  adjust(property: MaterialProperty, value: number): Opened {
    const { simulation } = this;
    return this.update(
      property === "wettability" ? simulation.withWettability(value) : simulation.withAnisotropy(value),
    );
  }

  draw({ tool, from, to, radius }: Stroke): Opened {
    if (tool === "floor") this.simulation.sculpt(...from, ...to);
    else this.simulation.paint(...from, ...to, radius, tool === "erase");
    this.restartRival();
    return this.opened();
  }

  /** Makes what `tool` has drawn the start of the scene. */
  finishStroke(tool: Stroke["tool"]): Opened {
    const { simulation } = this;
    // Drops that have neither moved nor been drawn on stay as they were written, unless the floor has buried one.
    const isUntouched = tool === "floor" && simulation.time === 0;
    const staysAsWritten = isUntouched && !faultOf(() => new Simulation(simulation.scene()).free());
    return this.open(staysAsWritten ? simulation.scene() : simulation.drawnScene(), this.rival?.method);
  }

  text(format: TextFormat): string {
    return this.simulation[format]();
  }

  seriesCsv(series: Measurements[]): string {
    return seriesCsv(series);
  }

  /** A preset some way into its run, on a coarse grid, with the default method and step. */
  preview({ method: _method, dt: _dt, ...scene }: Scene): { setting: Setting; start: Frame; frame: Frame } {
    const end = Math.min(scene.end ?? 1, 0.03) * (scene.end && scene.end < 0.01 ? 0.5 : 1);
    const { setting, frame: start } = this.open({ ...scene, grid: 128, end });
    return { setting, start, frame: this.advance(200, 2000).frame };
  }

  /** Works on a study for a moment. `start` begins one. */
  advanceStudy(start?: { scene: Scene; finest: number }): {
    progress: number;
    result: Convergence;
    csv: string;
  } {
    if (start) this.study = new Study(start.scene, start.finest);
    if (!this.study) throw { field: "", message: "The study stopped unexpectedly." } satisfies Fault;
    const deadline = performance.now() + STUDY_MILLISECONDS;
    while (this.study.advance() && performance.now() < deadline);
    return { progress: this.study.progress(), result: this.study.result(), csv: this.study.csv() };
  }

  private get simulation(): Simulation {
    if (!this.current) throw { field: "scene", message: "none is open" } satisfies Fault;
    return this.current;
  }

  private setSimulation(simulation: Simulation): void {
    this.current?.free();
    this.current = simulation;
    this.geometry = undefined;
  }

  private setRival(rival: Rival | undefined): void {
    this.rival?.free();
    this.rival = rival;
  }

  private restartRival(): void {
    this.setRival(this.rival && Rival.beside(this.simulation, this.rival.method));
  }

  private frame(): Frame {
    const { simulation, rival, watch } = this;
    return {
      measurements: simulation.measurements(),
      finished: simulation.finished,
      rings: simulation.rings(),
      curves: simulation.curves(),
      marks: simulation.marks(),
      snapshot: { own: simulation.snapshot(), rival: rival?.snapshot() },
      rival: rival?.comparedWith(simulation),
      watched: {
        equilibrium: watch?.equilibrium ? simulation.equilibriumCurves() : [],
        levels: watch?.levels ? simulation.levelSets() : [],
        lens: watch?.lens && simulation.lens(...watch.lens),
      },
    };
  }

  private opened(setting = this.simulation.setting()): Opened {
    this.geometry = geometryOf(setting);
    const { simulation } = this;
    return {
      setting,
      frame: this.frame(),
      link: simulation.link(),
      notes: [],
      continues: false,
    };
  }
}

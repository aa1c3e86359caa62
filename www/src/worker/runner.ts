/** Everything that the page may ask of a worker. A call that changes the simulation returns its `frame`. */
import { gallery, readingNotes, Simulation, Study, seriesCsv } from "../../generated/solver/solver";
import { Checker } from "./checker";
import { faultOf } from "./faults";
import { FigureMaker } from "./figure";
import { Search } from "./rest";
import { Rival } from "./rival";
import { takeStep } from "./step";
import { readTable } from "./table";
import type {
  CheckState,
  Context,
  Convergence,
  Fault,
  FigureOrder,
  Frame,
  GalleryEntry,
  LiquidChange,
  MaterialProperty,
  Measurements,
  Method,
  Opened,
  Scene,
  SceneSource,
  Setting,
  Stroke,
  TablePreview,
  TextFormat,
  Watch,
} from "./types";

const STUDY_MILLISECONDS = 100;

export class Runner {
  private current?: Simulation;
  private readonly search = new Search();
  private rival?: Rival;
  private watch?: Watch;
  private study?: Study;
  private readonly checker = new Checker();
  private readonly figures = new FigureMaker();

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

  /** Goes towards rest for about `milliseconds`, and then takes the rival there. `begins` starts a new search. */
  settle(begins: boolean, milliseconds: number): { frame: Frame; isOver: boolean } {
    if (begins) {
      this.search.forget();
      this.rival?.search.forget();
    }
    const deadline = performance.now() + milliseconds;
    let isOver = false;
    const fault = faultOf(() => {
      do isOver = !this.search.further(this.simulation) && !this.rival?.settleFurther();
      while (!isOver && performance.now() < deadline);
    });
    return { frame: { ...this.frame(), stopped: fault?.message }, isOver: isOver || fault !== undefined };
  }

  /** Changes the scene under the liquid as it is now. */
  update(source: SceneSource): Opened {
    const { simulation } = this;
    const continues = simulation.update(source);
    const rival = this.rival?.snapshot();
    if (rival && "state" in rival && continues && simulation.time > 0) {
      this.setRival(Rival.restored(simulation, rival));
    } else {
      this.restartRival();
    }
    return { ...this.opened(), continues };
  }

  /** `method` is the one to go back to when the anisotropy is no longer strong. */
  adjust(property: MaterialProperty, value: number, method?: Method): Opened {
    const { simulation } = this;
    return this.update(
      property === "wettability"
        ? simulation.withWettability(value)
        : simulation.withAnisotropy(value, method),
    );
  }

  /** With hysteresis a shape depends on its past, so the liquid is put down afresh. A tilt acts on it as it is. */
  changeLiquid(...[property, ...values]: LiquidChange): Opened {
    const scene = this.simulation.withLiquid(property, Float64Array.from(values));
    return property === "tilt" ? this.update(scene) : this.open(scene, this.rival?.method);
  }

  /** `continues` says that an earlier piece of this stroke has been drawn. */
  draw({ tool, from, to, radii }: Stroke, continues: boolean): Opened {
    const stroke = Float64Array.of(...from, ...to, ...radii);
    if (tool === "floor") this.simulation.sculpt(...from, ...to);
    else if (tool === "solid" || tool === "carve") this.simulation.build(stroke, tool === "carve", continues);
    else this.simulation.paint(stroke, tool === "erase");
    this.restartRival();
    return this.opened();
  }

  /** Makes what `tool` has drawn the start of the scene. */
  finishStroke(tool: Stroke["tool"]): Opened {
    const { simulation } = this;
    // Drops that have neither moved nor been drawn on stay as they were written, unless the solid has buried one.
    const isUntouched = tool !== "add" && tool !== "erase" && simulation.time === 0;
    const staysAsWritten = isUntouched && !faultOf(() => new Simulation(simulation.scene()).free());
    return this.open(staysAsWritten ? simulation.scene() : simulation.drawnScene(), this.rival?.method);
  }

  text(format: TextFormat): string {
    return this.simulation[format]();
  }

  figure(order: FigureOrder): string {
    return this.figures.draw(this.simulation, order);
  }

  /** Works on a check for a moment. A `tolerance` begins one. */
  advanceCheck(tolerance?: number): CheckState {
    if (tolerance !== undefined) this.checker.begin(this.simulation, tolerance);
    return this.checker.advance(STUDY_MILLISECONDS);
  }

  seriesCsv(series: Measurements[]): string {
    return seriesCsv(series);
  }

  previewTable(file: Blob, options: string[], into?: Scene): TablePreview {
    return readTable(file, options, into);
  }

  /** A preset some way into its run, on a coarse grid. */
  preview(scene: Scene): { setting: Setting; start: Frame; frame: Frame } {
    const end = Math.min(scene.end ?? 1, 0.03) * (scene.end && scene.end < 0.01 ? 0.5 : 1);
    // A scene with a domain has a time scale of its own, and may have detail that only its own method resolves.
    const quickly = scene.domain ? {} : { end, method: undefined, dt: undefined };
    const { setting, frame: start } = this.open({ ...scene, ...quickly, grid: 128 });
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
    this.search.forget();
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
      tilt: simulation.tilt(),
      snapshot: { own: simulation.snapshot(), rival: rival?.snapshot() },
      rival: rival?.comparedWith(simulation),
      watched: {
        equilibrium: watch?.equilibrium ? simulation.equilibriumCurves() : [],
        levels: watch?.levels ? simulation.levelSets() : [],
        lens: watch?.lens && simulation.lens(...watch.lens),
      },
    };
  }

  private opened(): Opened {
    const { simulation } = this;
    return {
      setting: simulation.setting(),
      frame: this.frame(),
      link: simulation.link(),
      notes: [],
      continues: false,
    };
  }
}

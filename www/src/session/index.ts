/**
 * The one owner of the scene, with its address, its undo list, its timeline and its run.
 *
 * Controls call the commands here, and redraw on the signals. A command is a task in a queue: at its
 * turn it reads the state, may ask the worker one thing, and then changes the state all at once. So
 * a command that is refused or abandoned changes nothing, and none can act on a scene that is gone.
 */
import { describe, notify, report } from "../notice";
import { Signal } from "../signal";
import { ABANDONED, type Answer, type Operation, Solver } from "../solver";
import type { Runner } from "../worker/runner";
import type {
  Fault,
  Frame,
  GalleryEntry,
  LiquidChange,
  MaterialProperty,
  Method,
  Opened,
  SceneSource,
  Setting,
  TextFormat,
  Watch,
} from "../worker/types";
import { Address, type Entry, splitFragment } from "./address";
import { Drawing } from "./drawing";
import { TICK_MILLISECONDS } from "./pacer";
import { Playback } from "./playback";
import { type TaskKind, TaskQueue } from "./queue";
import { Search } from "./search";
import { Timeline } from "./timeline";
import { type Direction, newVersionId, type Version, Versions } from "./versions";

const FIRST_PRESET = "#preset=wavy-crystal";
/** More than any scene may be, so that the solver can say what the limit is. */
const MOST_BYTES_READ = 5 << 20;
/** Between two pictures of the way to rest. */
const SETTLING_MILLISECONDS = 60;

/** Another scene is on show; or this one is edited; or an edit of it is undone or redone. */
export type SceneChange = "replaced" | "edited" | "reverted";

/** A scene as JSON, to which an edit may do anything. The solver checks the result. */
export type SceneTree = Record<string, unknown>;

/** Changes a copy of the scene. `setting` is that of the scene as it was. */
type Rewrite = (scene: SceneTree, setting: Setting) => void;

export class Session {
  readonly sceneChanged = new Signal<SceneChange>();
  readonly frameChanged = new Signal();
  /** `isPlaying`, `isSettling` or `busyWith` has changed. */
  readonly statusChanged = new Signal();
  /** The scene on show has just been opened by a link that has these options. */
  readonly optionsArrived = new Signal<string>();

  readonly playback = new Playback({
    run: () => {
      const { setting, frame } = this;
      return setting && frame && !this.drawing.isUnderWay ? { setting, frame } : undefined;
    },
    advance: (steps) => this.advance(steps),
    startOver: () => this.reset().catch(report),
  });
  readonly drawing: Drawing = new Drawing({
    enqueue: (work) => {
      this.search.end();
      this.lastChange = this.queue.add("edit", work).catch(report);
      this.playback.wake();
    },
    drawPiece: (piece, continues) => this.ask("draw", piece, continues),
    finish: (tool) => this.ask("finishStroke", tool),
    commit: (opened) => this.commit(opened),
    onSketchChange: () => this.frameChanged.send(),
  });

  private readonly versions = new Versions();
  private readonly solver = new Solver(() => this.reportRestart());
  private readonly queue = new TaskQueue({
    abandon: () => this.solver.abandon(),
    onBusyChange: () => this.statusChanged.send(),
    onIdle: () => this.refreshView(),
  });
  private readonly address = new Address({
    isUndone: (id) => this.versions.isUndone(id),
    onNavigate: (fragment) => this.navigate(fragment).catch(report),
  });
  private readonly search = new Search(
    this.queue,
    (begins) => this.settleFurther(begins),
    () => this.statusChanged.send(),
  );

  private shown?: Frame;
  private watching: Watch = { equilibrium: false, levels: false };
  /** Whether the frame on show lacks what is being watched. */
  private isViewStale = false;
  /** Counts the user's plays and pauses, so that a scene that opens late does not overrule one. */
  private playChoices = 0;
  /** Addresses that the user has gone to, and that are still to be opened. */
  private navigations = 0;
  private lastChange: Promise<unknown> = Promise.resolve();

  /** Every preset. It is the first thing that the worker is asked, so that no step can hold it up. */
  readonly presets: Promise<GalleryEntry[]> = this.queue.add("start", () => this.solver.call({}, "presets"));

  // What is on show.

  get present(): Readonly<Version> | undefined {
    return this.versions.present;
  }

  get setting(): Setting | undefined {
    return (this.drawing.sketch ?? this.present)?.setting;
  }

  get frame(): Frame | undefined {
    return this.drawing.sketch?.frame ?? this.shown;
  }

  /** The method that the scene's own is being compared with. */
  get rival(): Method | undefined {
    return this.shown?.snapshot.rival?.method;
  }

  /** Time is passing, a single step is taking long, or the liquid is settling. So there is something to pause. */
  get isPlaying(): boolean {
    return this.playback.isOn || this.isSettling || this.busyWith === "step";
  }

  get isSettling(): boolean {
    return this.search.isUnderWay;
  }

  get busyWith(): TaskKind | undefined {
    return this.queue.busyWith;
  }

  can(direction: Direction): boolean {
    return this.versions.neighbour(direction) !== undefined;
  }

  /** The present version, once the changes asked for so far are made. */
  async settled(): Promise<Readonly<Version>> {
    const awaited = this.lastChange;
    await awaited;
    // It may have been abandoned for a later one.
    return awaited === this.lastChange ? this.current : this.settled();
  }

  // Opening a scene.

  /** Opens the page's own address. It fails only if no scene at all can be shown. */
  async start(): Promise<void> {
    await Promise.all([this.presets, this.navigate(location.hash)]);
  }

  openPreset(name: string): Promise<void> {
    const address = `#preset=${name}`;
    return this.replaceScene(async () =>
      this.adopt(await this.openInWorker(address, this.rival), address, "new"),
    );
  }

  openFile(file: Blob): Promise<void> {
    return this.replaceScene(async () => {
      const bytes = new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer());
      const opened = await this.openInWorker(bytes, this.rival);
      this.adopt(opened, opened.link, "new");
      if (opened.notes.length > 0) notify(`Note: ${opened.notes.join(" ")}`);
    });
  }

  /** A bad address stays in the bar, to be mended. */
  private navigate(fragment: string): Promise<void> {
    const { address, options } = splitFragment(fragment.length > 1 ? fragment : FIRST_PRESET);
    this.navigations++;
    return this.replaceScene(async () => {
      try {
        const opened = await this.openInWorker(address, this.rival).finally(() => this.navigations--);
        this.adopt(opened, address, "same", options);
        if (options) this.optionsArrived.send(options);
      } catch (fault) {
        if (!this.present) this.adopt(await this.openInWorker(FIRST_PRESET, this.rival), FIRST_PRESET);
        notify(`This link could not be opened, so another scene is on show. ${describe(fault as Fault)}`);
      }
    });
  }

  /** The new scene plays, unless the user prefers stillness, or has chosen otherwise since asking for it. */
  private replaceScene(work: () => Promise<void>): Promise<void> {
    const choices = this.playChoices;
    return this.change("open", async () => {
      const before = this.present;
      await work();
      if (this.present === before || choices !== this.playChoices) return;
      this.setPlaying(!matchMedia("(prefers-reduced-motion: reduce)").matches);
    });
  }

  /** Makes a newly opened scene the present one. With no `entry`, the address bar is left alone. */
  private adopt({ frame, ...scene }: Opened, address: string, entry?: Entry, options = ""): void {
    const id = newVersionId();
    this.versions.add({ ...scene, id, origin: id, address, options, timeline: new Timeline(frame) });
    this.publish("replaced", frame, entry);
  }

  // Editing it.

  /**
   * Changes the scene under the running liquid. `change` is called at the edit's turn. Edits with the
   * same `gesture` are undone together, and one that is still waiting is abandoned for the next.
   */
  edit(change: Rewrite, gesture?: string): Promise<void> {
    const work = async (): Promise<void> =>
      this.commitEdit(await this.ask("update", this.rewritten(change)), gesture);
    return this.change("edit", work, gesture);
  }

  /** As `edit`, but the run goes back to time 0. */
  startAgain(change: Rewrite, gesture?: string): Promise<void> {
    return this.replaceRun(() => this.openInWorker(this.rewritten(change), this.rival), gesture);
  }

  adjust(property: MaterialProperty, value: number): Promise<void> {
    const work = async (): Promise<void> => {
      // Strong anisotropy takes `front`, and on the way back the scene gets its own method again.
      const weak = this.versions.latest(({ setting }) => !setting.isStrong);
      this.commitEdit(await this.ask("adjust", property, value, weak?.setting.scene.method), property);
    };
    return this.change("edit", work, property);
  }

  changeLiquid(...change: LiquidChange): Promise<void> {
    return this.replaceRun(() => this.ask("changeLiquid", ...change), change[0]);
  }

  /** If the run had stopped at its end, the one that takes its place plays. */
  private replaceRun(open: () => Promise<Opened>, gesture?: string): Promise<void> {
    const work = async (): Promise<void> => {
      const hadFinished = this.shown?.finished;
      this.commitEdit(await open(), gesture);
      if (hadFinished && !this.shown?.finished) this.setPlaying(true);
    };
    return this.change("edit", work, gesture);
  }

  private rewritten(change: Rewrite): SceneSource {
    const { setting } = this.current;
    const scene = structuredClone(setting.scene) as unknown as SceneTree;
    change(scene, setting);
    return scene as SceneSource;
  }

  /** Undoing an edit of this run leaves the liquid where it is. Another run comes back as it was left. */
  travel(direction: Direction): Promise<void> {
    return this.change("edit", async () => {
      const from = this.current;
      const to = this.versions.neighbour(direction);
      if (!to) return;
      if (to.timeline === from.timeline)
        to.timeline = this.timelineTo(await this.ask("update", to.setting.scene));
      this.versions.move(direction);
      this.isViewStale = true;
      this.publish(to.origin === from.origin ? "reverted" : "replaced", to.timeline.current, "same");
    });
  }

  private commitEdit(opened: Opened, gesture?: string): void {
    if (opened.link !== this.current.link) this.commit(opened, gesture);
  }

  private commit(opened: Opened, gesture?: string): void {
    const { frame, ...scene } = opened;
    const { origin } = this.current;
    const timeline = this.timelineTo(opened);
    const version = { ...scene, id: newVersionId(), origin, address: scene.link, options: "", timeline };
    const outcome = this.versions.add(version, gesture);
    this.publish("edited", frame, outcome === "added" ? "new" : "same");
  }

  /** The timeline that ends on an edit's frame: the present one if it leads there, or else a new one. */
  private timelineTo({ frame, continues }: Opened): Timeline {
    const { timeline } = this.current;
    if (!continues) return new Timeline(frame, timeline.start);
    timeline.add(frame);
    return timeline;
  }

  // Running it.

  /** A run that has reached its end starts again. */
  play(): void {
    this.playChoices++;
    const work = async (): Promise<void> => {
      if (this.shown?.finished) await this.restart(this.rival);
    };
    this.change("edit", work).catch(report);
    this.setPlaying(true);
  }

  /** Stops at the frame on show. A step that is under way is abandoned. */
  pause(): void {
    this.playChoices++;
    this.queue.drop("step");
    this.setPlaying(false);
  }

  step(): Promise<void> {
    this.playChoices++;
    this.setPlaying(false);
    this.drawing.finish();
    return this.advance(1);
  }

  /** Goes to rest. Pause, a step or any change ends the search where it has come to. */
  settle(): Promise<void> {
    this.pause();
    this.drawing.finish();
    return this.search.run();
  }

  private async settleFurther(begins: boolean): Promise<boolean> {
    const { frame, isOver } = await this.ask("settle", begins, SETTLING_MILLISECONDS);
    this.record(frame);
    if (frame.stopped) notify(`The run ${frame.stopped}.`);
    return isOver;
  }

  reset(): Promise<void> {
    return this.change("edit", () => this.restart(this.rival));
  }

  /** Restarts the run beside a second method, or beside none. */
  compare(method: Method | undefined): Promise<void> {
    return this.change("edit", () => this.restart(method));
  }

  /** Pauses on another frame of the timeline. `choose` is given the position at this command's turn. */
  seek(choose: (position: number) => number): Promise<void> {
    this.pause();
    this.queue.drop("view");
    return this.change("edit", () => {
      const { timeline } = this.current;
      timeline.position = Math.max(0, Math.min(timeline.frames.length - 1, choose(timeline.position)));
      this.isViewStale = true;
      // The old overlays stay until the new ones come, which is better than a flicker.
      this.show({ ...timeline.current, watched: this.shown?.watched });
    });
  }

  private setPlaying(playing: boolean): void {
    if (this.playback.isOn && !playing) this.queue.drop("step");
    this.playback.isOn = playing;
    this.search.end();
    this.statusChanged.send();
    this.playback.wake();
  }

  private async restart(rival: Method | undefined): Promise<void> {
    const { frame } = await this.openInWorker(this.current.setting.scene, rival);
    this.record(frame);
  }

  private async advance(steps: number): Promise<void> {
    try {
      await this.queue.add("step", async () => {
        const { frame } = await this.ask("advance", steps, TICK_MILLISECONDS);
        this.record(frame);
        if (frame.stopped) notify(`The run ${frame.stopped}.`);
        if (frame.stopped || (frame.finished && !this.playback.loops)) this.setPlaying(false);
      });
    } catch (fault) {
      if (fault !== ABANDONED) this.setPlaying(false);
      report(fault as Fault);
    }
  }

  private record(frame: Frame): void {
    this.current.timeline.add(frame);
    this.show(frame);
  }

  // Looking at it.

  watch(changes: Partial<Watch>): void {
    this.watching = { ...this.watching, ...changes };
    this.isViewStale = true;
    if (this.queue.isIdle) this.refreshView();
  }

  exportText(format: TextFormat): Promise<string> {
    return this.queue.add("export", () => this.ask("text", format));
  }

  exportSeries(): Promise<string> {
    return this.queue.add("export", () => {
      const series = this.current.timeline.frames.map((frame) => frame.measurements);
      return this.ask("seriesCsv", series);
    });
  }

  private refreshView(): void {
    if (!this.isViewStale || !this.present || this.drawing.sketch) return;
    this.isViewStale = false;
    const work = async (): Promise<void> => {
      try {
        this.show((await this.ask("view")).frame);
      } catch (fault) {
        this.isViewStale ||= fault === ABANDONED;
        report(fault as Fault);
      }
    };
    this.queue.add("view", work).catch(report);
  }

  // What the commands share.

  private get current(): Version {
    const { present } = this.versions;
    if (!present) throw { field: "scene", message: "none is open" } satisfies Fault;
    return present;
  }

  /** Queues a command that changes the scene or the run. A stroke under way is finished first. */
  private change(kind: "open" | "edit", work: () => void | Promise<void>, key?: string): Promise<void> {
    this.drawing.finish();
    this.search.end();
    const done = this.queue.add(kind, work, key);
    this.lastChange = done.catch(() => {});
    return done;
  }

  /** Calls the worker, starting from what is on show. */
  private ask<Name extends Operation>(name: Name, ...parameters: Parameters<Runner[Name]>): Answer<Name> {
    const { setting, frame } = this;
    const from = setting && frame && { scene: setting.scene, snapshot: frame.snapshot };
    return this.solver.call({ from, watch: this.watching }, name, ...parameters);
  }

  /** It starts from no state, so it works even if the present one cannot be restored. */
  private openInWorker(source: SceneSource, rival: Method | undefined): Promise<Opened> {
    return this.solver.call({ watch: this.watching }, "open", source, rival);
  }

  /** Tells the address bar and the controls of the present version. */
  private publish(change: SceneChange, frame: Frame, entry: Entry | undefined): void {
    const { address, options, id } = this.current;
    // An address that the user has gone to is not written over by a command from before.
    if (entry && this.navigations === 0) this.address.show(address + options, id, entry);
    this.shown = frame;
    this.sceneChanged.send(change);
    this.show(frame);
  }

  private show(frame: Frame): void {
    this.shown = frame;
    this.frameChanged.send();
    this.playback.wake();
  }

  private reportRestart(): void {
    if (this.present) notify("The solver stopped unexpectedly and was restarted. The scene is kept.");
  }
}

/** The run on show: its pace, its timeline, and the worker behind it. */
import { newestOnly, notify, report, Signal } from "./dom";
import { Solver } from "./solver";
import { Timeline } from "./timeline";
import type { Frame, Lines, Method, Opened, Setting, Watch } from "./worker/types";

const STEPS_PER_SECOND = 60;
/** A scene with an end lasts at least this long. */
const SHORTEST_RUN_SECONDS = 5;
const TICK_MILLISECONDS = 16;
/** A worker that dies again this soon is left paused, as the scene itself may be the cause. */
const RELAPSE_MILLISECONDS = 5000;

export class Playback {
  readonly frameChanged = new Signal();
  readonly settingChanged = new Signal();
  readonly playingChanged = new Signal();
  readonly timeline = new Timeline();
  solver: Solver = new Solver(() => this.recover());
  setting?: Setting;
  frame?: Frame;
  /** The interface at time 0. */
  start: Lines = [];
  isPlaying = false;
  speed = 1;
  rival?: Method;
  private watching: Watch = { equilibrium: false, levels: false };
  private isHeld = false;
  private isLooping = false;
  /** Counts jumps in time, so that a step under way during one can be dropped. */
  private jumps = 0;
  private deaths: number[] = [];

  constructor() {
    document.addEventListener("visibilitychange", () => this.loop());
  }

  /** Takes on a changed scene. */
  accept({ setting, frame }: Opened): void {
    if (
      JSON.stringify(setting.floor.map(([x, y]) => [x, y])) !==
      JSON.stringify(this.setting?.floor.map(([x, y]) => [x, y]))
    ) {
      this.timeline.frames = [];
    }
    this.setting = setting;
    this.frame = frame;
    this.settingChanged.send();
    this.record(frame);
  }

  private record(frame: Frame): void {
    if (frame.measurements.steps === 0) this.start = frame.curves;
    this.timeline.add(frame);
    this.show(frame);
    if (frame.stopped) notify(`The run ${frame.stopped}.`);
    if (frame.stopped || frame.finished) this.setPlaying(false);
  }

  private show(frame: Frame): void {
    this.frame = frame;
    this.frameChanged.send();
  }

  setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.playingChanged.send();
    this.loop();
  }

  async toggle(): Promise<void> {
    if (!this.isPlaying && this.frame?.finished) await this.reset();
    this.setPlaying(!this.isPlaying);
  }

  /** Stops time without pausing, while a stroke is drawn. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    this.loop();
  }

  async step(): Promise<void> {
    this.setPlaying(false);
    await this.advance(1);
  }

  async reset(): Promise<void> {
    if (this.setting) this.accept(await this.solver.call("open", this.setting.scene));
  }

  seek(position: number): void {
    const frame = this.timeline.frames[position];
    if (!frame) return;
    this.jumps++;
    this.timeline.position = position;
    this.setPlaying(false);
    this.show({ ...frame, watched: this.frame?.watched });
    this.restore(frame);
  }

  private readonly restore = newestOnly(async (frame: Frame) => {
    const restored = await this.solver.call("restore", frame.snapshot);
    if (frame.snapshot === this.frame?.snapshot) this.show(restored);
  });

  watch(changes: Partial<Watch>): void {
    this.watching = { ...this.watching, ...changes };
    this.sendWatch(this.watching);
  }

  private readonly sendWatch = newestOnly(async (watch: Watch) => {
    const { watched } = await this.solver.call("watch", watch);
    if (this.frame) this.show({ ...this.frame, watched });
  });

  async compare(method?: Method): Promise<void> {
    await this.solver.call("compare", method);
    this.rival = method;
    await this.reset();
  }

  private async advance(steps: number): Promise<void> {
    const jumps = this.jumps;
    const frame = await this.solver.call("advance", steps, TICK_MILLISECONDS);
    if (jumps === this.jumps) this.record(frame);
  }

  private stepsPerMillisecond(): number {
    const steps = (this.setting?.scene.end ?? Number.POSITIVE_INFINITY) / (this.setting?.dt ?? 1);
    return (this.speed * Math.min(STEPS_PER_SECOND, Math.max(1, steps / SHORTEST_RUN_SECONDS))) / 1000;
  }

  /** Paced by the clock and not by the display, whose refresh rate therefore changes nothing. */
  private async loop(): Promise<void> {
    if (this.isLooping) return;
    this.isLooping = true;
    let [owed, last] = [0, performance.now()];
    while (this.isPlaying && !this.isHeld && !document.hidden) {
      const now = performance.now();
      // Time that a slow solver has lost is not made up later.
      owed += Math.min(now - last, 100) * this.stepsPerMillisecond();
      last = now;
      if (owed >= 1) await this.advance(Math.floor(owed)).catch(report);
      owed %= 1;
      await new Promise((resolve) => setTimeout(resolve, now + TICK_MILLISECONDS - performance.now()));
    }
    this.isLooping = false;
  }

  private async recover(): Promise<void> {
    const { setting, frame } = this;
    this.deaths = [
      ...this.deaths.filter((time) => performance.now() - time < RELAPSE_MILLISECONDS),
      performance.now(),
    ];
    if (!setting || this.deaths.length > 3) {
      this.setPlaying(false);
      window.showFatal("The solver could not be started. Reload the page; its address holds the scene.");
      return;
    }
    if (this.deaths.length > 1) this.setPlaying(false);
    this.solver = new Solver(() => this.recover());
    notify("The solver stopped unexpectedly and was restarted. The scene is kept.");
    const opened = this.solver.call("open", setting.scene, frame?.snapshot);
    this.solver.call("compare", this.rival).catch(report);
    this.watch({});
    await opened.then((value) => this.accept(value), report);
  }
}

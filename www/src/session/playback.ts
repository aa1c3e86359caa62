/** Whether time is to pass, how fast, and whether a run that is over starts again. */
import type { Frame, Setting } from "../worker/types";
import { Pacer, stepsPerSecond, waitsAtRest } from "./pacer";

/** How long a loop stays on its last picture. */
const HOLD_MILLISECONDS = 1200;

interface Owner {
  /** What is on show, unless it cannot be stepped just now. */
  run(): { setting: Setting; frame: Frame } | undefined;
  advance(steps: number): Promise<void>;
  startOver(): void;
}

export class Playback {
  /** Whether Play is in force. Time may be waiting all the same, as at rest. */
  isOn = false;
  speed = 1;
  private isLooping = false;
  private isSeen = true;
  private holdTimer = 0;
  private readonly pacer = new Pacer(
    () => this.rate(),
    (steps) => this.owner.advance(steps),
  );

  constructor(private readonly owner: Owner) {}

  get loops(): boolean {
    return this.isLooping;
  }

  setLooping(isLooping: boolean): void {
    this.isLooping = isLooping;
    this.wake();
  }

  /** Time waits while nobody can see it pass. */
  setSeen(isSeen: boolean): void {
    this.isSeen = isSeen;
    this.wake();
  }

  /** To be called after anything that may let time pass, or end a loop. */
  wake(): void {
    clearTimeout(this.holdTimer);
    if (this.isLoopOver()) {
      this.holdTimer = setTimeout(() => this.isLoopOver() && this.owner.startOver(), HOLD_MILLISECONDS);
    }
    this.pacer.wake();
  }

  private playingRun(): ReturnType<Owner["run"]> {
    return this.isOn && this.isSeen ? this.owner.run() : undefined;
  }

  private isLoopOver(): boolean {
    const run = this.playingRun();
    if (!run || !this.isLooping) return false;
    return run.setting.scene.end === undefined ? run.frame.measurements.at_rest : run.frame.finished;
  }

  private rate(): number {
    const run = this.playingRun();
    if (!run || this.isLoopOver() || waitsAtRest(run.setting, run.frame)) return 0;
    return this.speed * stepsPerSecond(run.setting);
  }
}

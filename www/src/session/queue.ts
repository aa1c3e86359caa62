/**
 * The order of the session's work. Tasks run one at a time, as they were asked for, so each starts
 * from what the last one left. The queue is idle, working, or busy: working for long enough to say so.
 */
import { ABANDONED, GRACE_MILLISECONDS } from "../solver";

export type TaskKind = "start" | "open" | "edit" | "export" | "step" | "view";

const BUSY_MILLISECONDS = 500;
/** What the user asked for is given up only when it seems stuck: an edit at grid 8192 takes about 0.1 s. */
const STUCK_MILLISECONDS = 2000;

/** A task is abandoned when it has run for `after` milliseconds, and one of the kinds `to` is waiting. */
const GIVES_WAY: Record<TaskKind, { to: TaskKind[]; after: number }> = {
  start: { to: [], after: 0 },
  open: { to: ["open"], after: STUCK_MILLISECONDS },
  edit: { to: ["open"], after: STUCK_MILLISECONDS },
  export: { to: ["open"], after: STUCK_MILLISECONDS },
  step: { to: ["open", "edit"], after: GRACE_MILLISECONDS },
  view: { to: ["open", "edit"], after: GRACE_MILLISECONDS },
};

interface Task {
  kind: TaskKind;
  /** Of the tasks with one key that wait next to each other, only the last is run. */
  key?: string;
  run(): Promise<void>;
  reject(reason: unknown): void;
}

interface Owner {
  /** Must make the running task end at once. */
  abandon(): void;
  onBusyChange(): void;
  onIdle(): void;
}

export class TaskQueue {
  private waiting: Task[] = [];
  private running?: { kind: TaskKind; isOverdue: boolean; isBusy: boolean };

  constructor(private readonly owner: Owner) {}

  get isIdle(): boolean {
    return !this.running;
  }

  /** The kind of the task that keeps the queue busy, if one does. */
  get busyWith(): TaskKind | undefined {
    return this.running?.isBusy ? this.running.kind : undefined;
  }

  /** Rejects with `ABANDONED` if the task is dropped, or gives way. */
  add<Value>(kind: TaskKind, work: () => Value | Promise<Value>, key?: string): Promise<Value> {
    const last = this.waiting.findLast((task) => task.kind !== "step");
    if (key !== undefined && last?.key === key) this.dropWaiting((task) => task === last);
    return new Promise((resolve, reject) => {
      this.waiting.push({ kind, key, reject, run: async () => resolve(await work()) });
      if (this.running) this.giveWayIfDue();
      else this.runAll();
    });
  }

  /** Ends every task of this kind, whether it is waiting or running. */
  drop(kind: TaskKind): void {
    this.dropWaiting((task) => task.kind === kind);
    if (this.running?.kind === kind) this.owner.abandon();
  }

  private dropWaiting(isDropped: (task: Task) => boolean): void {
    for (const task of this.waiting.filter(isDropped)) task.reject(ABANDONED);
    this.waiting = this.waiting.filter((task) => !isDropped(task));
  }

  private giveWayIfDue(): void {
    if (!this.running?.isOverdue) return;
    const { kind } = this.running;
    const next = this.waiting.findIndex((task) => GIVES_WAY[kind].to.includes(task.kind));
    if (next < 0) return;
    // Further steps that stand in its way would be as slow as this task.
    const inTheWay = this.waiting.slice(0, next);
    this.dropWaiting((task) => task.kind === "step" && inTheWay.includes(task));
    this.owner.abandon();
  }

  private async runAll(): Promise<void> {
    for (let task = this.waiting.shift(); task; task = this.waiting.shift()) {
      const running = { kind: task.kind, isOverdue: false, isBusy: false };
      this.running = running;
      const overdueTimer = setTimeout(() => {
        running.isOverdue = true;
        this.giveWayIfDue();
      }, GIVES_WAY[task.kind].after);
      const busyTimer = setTimeout(() => this.setBusy(true), BUSY_MILLISECONDS);
      await task.run().catch(task.reject);
      clearTimeout(overdueTimer);
      clearTimeout(busyTimer);
      this.setBusy(false);
    }
    this.running = undefined;
    this.owner.onIdle();
  }

  private setBusy(isBusy: boolean): void {
    if (!this.running || this.running.isBusy === isBusy) return;
    this.running.isBusy = isBusy;
    this.owner.onBusyChange();
  }
}

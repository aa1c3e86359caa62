/**
 * Calls a `Runner` in a worker, one call at a time.
 *
 * A call names the state that it starts from, so a worker holds nothing that cannot be given to
 * another. One that dies, or is stuck in a call that nobody wants, is simply replaced.
 */
import type { Runner } from "../worker/runner";
import type { Context, Fault, Frame, Message, Reply, Request, Snapshot } from "../worker/types";
import { solverModule } from "./module";

export const ABANDONED: Fault = { field: "", message: "This took too long, and was given up." };
const LOST: Fault = {
  field: "",
  message: "The solver stopped unexpectedly, and again when it was restarted. The scene is kept.",
};

/**
 * How long an unwanted call may hold its worker. It is well above an ordinary call of 16 ms, for
 * which a restart would be the slower way, and leaves time to restart within half a second.
 */
export const GRACE_MILLISECONDS = 200;

export type Operation = Exclude<keyof Runner, "prepare">;
export type Answer<Name extends Operation> = Promise<ReturnType<Runner[Name]>>;

interface Call {
  request: Request;
  hasKilledWorker: boolean;
  resolve(value: unknown): void;
  reject(fault: Fault): void;
}

export class Solver {
  private worker?: Worker;
  /** Goes up when a call is abandoned. A reply from an earlier run is stale. */
  private run = 0;
  /** The call whose reply is wanted. It waits here while the worker is on an abandoned one. */
  private wanted?: Call;
  /** When the worker was given the call that it is on, if it is on one. */
  private workingSince?: number;
  /** The state that the worker is known to be in, which need not be sent to it. */
  private held?: Snapshot;
  private graceTimer = 0;

  constructor(private readonly onDeath: () => void = () => {}) {}

  /** Takes the place of any call that is still unanswered. */
  call<Name extends Operation>(
    context: Context,
    name: Name,
    ...parameters: Parameters<Runner[Name]>
  ): Answer<Name> {
    this.abandon();
    return new Promise((resolve, reject) => {
      const request = { ...context, run: this.run, name, parameters };
      this.wanted = { request, hasKilledWorker: false, resolve: resolve as Call["resolve"], reject };
      this.send();
    });
  }

  /** Rejects the unanswered call, if there is one, and ends its worker unless it is nearly done. */
  abandon(): void {
    if (!this.wanted) return;
    this.run++;
    this.takeWanted()?.reject(ABANDONED);
    if (this.workingSince === undefined) return;
    clearTimeout(this.graceTimer);
    this.graceTimer = setTimeout(
      () => {
        this.endWorker();
        this.send();
      },
      this.workingSince + GRACE_MILLISECONDS - performance.now(),
    );
  }

  close(): void {
    this.abandon();
    this.endWorker();
  }

  private takeWanted(): Call | undefined {
    const call = this.wanted;
    this.wanted = undefined;
    return call;
  }

  private send(): void {
    if (!this.wanted || this.workingSince !== undefined) return;
    const { request } = this.wanted;
    const isThere = request.from?.snapshot === this.held;
    this.worker ??= this.startWorker();
    this.worker.postMessage({ ...request, from: isThere ? undefined : request.from } satisfies Message);
    this.workingSince = performance.now();
    this.held = undefined;
  }

  private receive(reply: Reply): void {
    clearTimeout(this.graceTimer);
    this.workingSince = undefined;
    if (reply.run !== this.run) {
      this.send();
    } else if ("fault" in reply) {
      this.takeWanted()?.reject(reply.fault);
    } else {
      // A call that returns no frame has left the worker where it started.
      const { frame } = reply.value as { frame?: Frame };
      this.held = (frame ?? this.wanted?.request.from)?.snapshot;
      this.takeWanted()?.resolve(reply.value);
    }
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL("../worker/index.ts", import.meta.url), { type: "module" });
    worker.onerror = (event) => {
      event.preventDefault();
      this.recoverFrom(worker);
    };
    worker.onmessage = ({ data }: MessageEvent<Reply | { lock: string }>) => {
      if ("lock" in data) this.awaitDeath(worker, data.lock);
      else if (worker === this.worker) this.receive(data);
    };
    solverModule().then(
      (module) => worker.postMessage({ module } satisfies Message),
      () => this.recoverFrom(worker),
    );
    return worker;
  }

  /** A worker holds its lock for life. WebKit rejects the request when the page is left. */
  private awaitDeath(worker: Worker, lock: string): void {
    navigator.locks.request(lock, () => this.recoverFrom(worker)).catch(() => {});
  }

  private endWorker(): void {
    clearTimeout(this.graceTimer);
    this.worker?.terminate();
    this.worker = undefined;
    this.workingSince = undefined;
    this.held = undefined;
  }

  /** A call gets a second worker but no third, as the call itself may be what kills them. */
  private recoverFrom(dead: Worker): void {
    if (dead !== this.worker) return;
    this.endWorker();
    if (this.wanted?.hasKilledWorker) {
      this.takeWanted()?.reject(LOST);
      return;
    }
    if (this.wanted) this.wanted.hasKilledWorker = true;
    this.onDeath();
    this.send();
  }
}

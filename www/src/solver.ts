/** Calls a `Session` in a worker as if it were here. */
import type { Session } from "./worker/session";
import type { Fault, Reply } from "./worker/types";

/** What calls are rejected with when their worker has gone. */
export const LOST: Fault = { field: "worker", message: "the solver stopped unexpectedly" };

export class Solver {
  private readonly worker = new Worker(new URL("./worker/index.ts", import.meta.url), { type: "module" });
  private readonly waiting: { resolve(value: unknown): void; reject(fault: Fault): void }[] = [];
  private isClosed = false;

  constructor(private readonly onDeath: () => void = () => {}) {
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.die();
    };
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("value" in data) this.waiting.shift()?.resolve(data.value);
      else if ("fault" in data) this.waiting.shift()?.reject(data.fault);
      else if ("lock" in data) navigator.locks.request(data.lock, () => this.die());
      else this.die();
    };
  }

  call<Name extends keyof Session>(
    name: Name,
    ...parameters: Parameters<Session[Name]>
  ): Promise<Awaited<ReturnType<Session[Name]>>> {
    if (this.isClosed) return Promise.reject(LOST);
    this.worker.postMessage([name, parameters]);
    return new Promise((resolve, reject) =>
      this.waiting.push({ resolve: resolve as (value: unknown) => void, reject }),
    );
  }

  close(): void {
    this.isClosed = true;
    this.worker.terminate();
    for (const call of this.waiting.splice(0)) call.reject(LOST);
  }

  private die(): void {
    if (this.isClosed) return;
    this.close();
    this.onDeath();
  }
}

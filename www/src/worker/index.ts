/** Answers the page's calls. A crash is left uncaught, and the page then replaces this worker. */
import init from "../../generated/solver/solver";
import { faultOf } from "./faults";
import { Runner } from "./runner";
import type { Message, Reply, Request } from "./types";

const runner = new Runner();
let isReady = false;
/** A call that has come before the module. The page sends no other until it is answered. */
let early: Request | undefined;

function answer(request: Request): void {
  const { run, name, parameters } = request;
  let value: unknown;
  const fault = faultOf(() => {
    runner.prepare(request);
    value = Reflect.apply(runner[name as keyof Runner], runner, parameters);
  });
  postMessage((fault ? { run, fault } : { run, value }) satisfies Reply);
}

async function start(module: WebAssembly.Module): Promise<void> {
  await init({ module_or_path: module });
  isReady = true;
  if (early) answer(early);
}

addEventListener("message", ({ data }: MessageEvent<Message>) => {
  if ("module" in data) start(data.module).catch(reportError);
  else if (isReady) answer(data);
  else early = data;
});
addEventListener("messageerror", () => reportError(new Error("a message could not be read")));

// The lock is released however this worker ends, which is how the page learns of it.
const lock = `dewet-${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});

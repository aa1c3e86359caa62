/** Answers the page's calls, one at a time and in order. */
import init from "../../generated/solver/solver";
import { isFault, Session } from "./session";
import type { Reply } from "./types";

const reply = (message: Reply): void => postMessage(message);
const session: Promise<Session> = init().then(
  () => new Session(),
  () => {
    throw { field: "solver", message: "The solver could not be loaded. Check the connection, and reload." };
  },
);
let queue: Promise<unknown> = session.catch(() => {});

// The lock is released however this worker ends, which is how the page learns of it.
const lock = `dewet-${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => reply({ lock }))).catch(() => {});

async function answer(method: keyof Session, parameters: unknown[]): Promise<Reply> {
  try {
    const target = await session;
    return { value: await Reflect.apply(target[method], target, parameters) };
  } catch (error) {
    if (!isFault(error)) return { crashed: true };
    return { fault: { field: error.field, message: error.message, position: error.position } };
  }
}

addEventListener("message", ({ data }: MessageEvent<[keyof Session, unknown[]]>) => {
  queue = queue.then(() => answer(...data)).then(reply);
});

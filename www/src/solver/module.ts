/** The solver's WebAssembly. It is fetched and compiled once, and every worker is handed the result. */
import address from "../../generated/solver/solver_bg.wasm?url";
import { Signal } from "../signal";

/** Set by the build. A server that compresses the file does not say how large it really is. */
declare const SOLVER_BYTES: number;

/** The share of the file that has arrived. */
export const downloadProgress = new Signal<number>();

let compiled: Promise<WebAssembly.Module> | undefined;

export function solverModule(): Promise<WebAssembly.Module> {
  compiled ??= fetchBytes().then((bytes) => WebAssembly.compile(bytes));
  return compiled;
}

async function fetchBytes(): Promise<ArrayBuffer> {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const reader = response.body.getReader();
  const chunks: BlobPart[] = [];
  let received = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    chunks.push(chunk.value);
    received += chunk.value.length;
    downloadProgress.send(received / SOLVER_BYTES);
  }
  return new Blob(chunks).arrayBuffer();
}

/** Timing whole processes. */
import { execFileSync } from "node:child_process";

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export function timed(command, parameters, input = "") {
  const start = performance.now();
  const output = execFileSync(command, parameters, { input, maxBuffer: 1e8 });
  return { milliseconds: performance.now() - start, output: output.toString() };
}

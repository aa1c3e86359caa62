/** Runs the native benchmark and then wasm in Chrome. Prints the ratios, and redraws the plot in docs/. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { launch, serve } from "../scripts/browser.js";
import { plotErrorAgainstTime } from "./plot.js";

const TARGET_ERROR = 3e-4;

const output = execFileSync("cargo", ["bench", "--features", "bench", "--bench", "speed"], {
  stdio: ["ignore", "pipe", "inherit"],
});
const { memory, steps, loads, runs } = JSON.parse(output.toString());

const [browser, site] = [await launch(), await serve("target/bindings/bench")];
const page = await browser.newPage();
await page.goto(`${site.address}bench.js`);
const wasm = await page.evaluate(async (address) => {
  const { default: init, Simulation } = await import(address);
  await init();
  const scene = { ...new Simulation("#preset=sinusoid").scene(), grid: 1600, dt: 0.004 / 64 };
  const best = {};
  for (let round = 0; round < 5; round++) {
    for (const [method, way] of ["median", "vectorial"].flatMap((method) =>
      ["simd", "scalar", "sparse"].map((way) => [method, way]),
    )) {
      const made = new Simulation({ ...scene, method });
      const [simulation, start] = [
        way === "simd" ? made : made.withoutSimd(way === "sparse"),
        performance.now(),
      ];
      simulation.step(64);
      best[[method, way]] = Math.min(
        best[[method, way]] ?? Number.POSITIVE_INFINITY,
        (performance.now() - start) / 64,
      );
      simulation.free();
    }
  }
  return best;
}, `${site.address}bench.js`);
await browser.close();
site.close();

/** @type {(method: string, grid?: number, way?: string) => number} */
const native = (method, grid = 1600, way = "simd") =>
  steps.find((step) => step.method === method && step.grid === grid && step.way === way).time;
/** @type {(value: number) => number} */
const short = (value) => Number(value.toPrecision(value < 100 ? 2 : 3));

console.log(`A threshold step at grid 1600: ${short(native("threshold"))} ms`);
for (const method of ["median", "vectorial"]) {
  const [own, inBrowser] = [native(method), wasm[[method, "simd"]]];
  console.log(
    `A ${method} step at grid 1600: ${short(own)} ms, ${short(own / native("threshold"))} of threshold`,
  );
  console.log(`  wasm: ${short(inBrowser)} ms, ${short(inBrowser / own)} × native`);
  for (const [way, name] of [
    ["scalar", "at the same nodes"],
    ["sparse", "at only the nodes read"],
  ]) {
    console.log(
      `  SIMD against scalar ${name}: ${short(native(method, 1600, way) / own)} × natively, ${short(wasm[[method, way]] / inBrowser)} × in wasm`,
    );
  }
}
console.log(
  `Growth of a median step per doubling from 400: ${[800, 1600, 3200].map((grid) => short(native("median", grid) / native("median", grid / 2))).join(", ")}`,
);
for (const { load, plain, loaded } of loads) {
  console.log(
    `A median step with ${load}: ${short(loaded)} ms, ${(loaded / plain).toFixed(2)} × a plain one`,
  );
}
console.log(
  `Peak memory at grid 4096, after 200 and 3000 steps: ${memory.map((peak) => peak?.toFixed(1) ?? "unknown").join(" and ")} MB`,
);

const fastest = runs.find((run) => run.method === "median" && run.error <= TARGET_ERROR);
for (const method of new Set(runs.map((run) => run.method))) {
  const own = runs.filter((run) => run.method === method);
  const run = own.find(({ error }) => error <= TARGET_ERROR) ?? own.toSorted((a, b) => a.error - b.error)[0];
  const verb = run.error <= TARGET_ERROR ? "reaches" : "at best reaches";
  console.log(
    `${method} ${verb} ${run.error.toExponential(1)} at grid ${run.grid} in ${short(run.time)} ms, ${short(run.time / fastest.time)} × median`,
  );
}
writeFileSync("docs/error-against-time.svg", plotErrorAgainstTime(runs));

/**
 * Times a step of two builds in turns, and prints the ratios: `node benches/compare.js RELEASE CURRENT`.
 * Each is a `dewet` command, or the script of its wasm bindings. `ROUNDS` sets how often each case is run.
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const ROUNDS = Number(process.env.ROUNDS ?? 15);
const ALLOWED_RATIO = 1.1;
const DT = 1e-4;

/** Sized so that a round of all cases takes a few seconds. For `front`, the grid is the number of nodes. */
const METHODS = {
  median: { grid: 800, steps: 32 },
  vectorial: { grid: 800, steps: 16 },
  sorted: { grid: 400, steps: 6 },
  threshold: { grid: 400, steps: 32 },
  front: { grid: 600, steps: 24 },
};

const circle = (x, y, radius) => ({ circle: { center: [x, y], radius } });
const row = (y) => [0.1, 0.3, 0.5, 0.7, 0.9].map((x) => circle(x, y, 0.07));
const tension = { vl: "sqrt(1 + sin(theta - pi/3)^2)", ls: 1.3, vs: 1 };

const SCENES = {
  "one drop": { drops: [circle(0.5, 0.25, 0.25)], tension },
  "many drops": { drops: [...row(0.28), ...row(0.6)], tension },
  "no solid": { substrate: null, drops: [circle(0.5, 0.5, 0.3)], tension: { vl: "1 + 0.04*cos(4*theta)" } },
  "rough floor": {
    substrate: "0.25 + 0.008*cos(40*pi*x) + 0.02*sin(6*pi*x)",
    drops: [circle(0.5, 0.25, 0.25)],
    tension,
  },
};

const ROUND_DROP = {
  domain: { width: 1, height: 1, sides: "axis" },
  drops: [circle(0, 0.25, 0.4)],
  substrate: "0.25",
  angle: { advancing: 110, receding: 85 },
  gravity: { density: 10, acceleration: 1 },
};
const FILM = { drops: [{ film: { thickness: 0.05, from: 0.1, to: 0.9 } }], angle: 120 };

/** Beyond the paper's model, each with the methods that take it. */
const LATER_SCENES = [
  ["a round drop", ROUND_DROP, ["median", "front"]],
  ["a dose", { ...ROUND_DROP, volume: "1 + 50*t" }, ["median", "front"]],
  ["facets", { ...FILM, crystal: { facets: { 100: 1, 111: 1 } } }, ["front"]],
  ["diffusion", { ...FILM, motion: "diffusion", mobility: { vl: 0.001 } }, ["front"]],
];

/** @typedef {(scene: object) => number} Timer The mean time of a step over a whole run, in ms. */

/** @returns {Timer} */
function commandTimer(command) {
  return (scene) => {
    const output = execFileSync(command, ["run", "-", "--json"], {
      input: JSON.stringify(scene),
      maxBuffer: 1e8,
    });
    const { seconds, steps } = JSON.parse(output);
    return (1000 * seconds) / steps;
  };
}

/** @returns {Promise<Timer>} */
async function bindingsTimer(script) {
  const { initSync, Simulation } = await import(pathToFileURL(script));
  initSync({ module: readFileSync(script.replace(/\.js$/, "_bg.wasm")) });
  return (scene) => {
    const simulation = new Simulation(scene);
    const start = performance.now();
    const steps = simulation.step(Number.POSITIVE_INFINITY);
    const elapsed = performance.now() - start;
    simulation.free();
    return elapsed / steps;
  };
}

const timerFor = (path) => (path.endsWith(".js") ? bindingsTimer(path) : commandTimer(path));

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

const paths = process.argv.slice(2);
if (paths.length !== 2) {
  console.error("usage: node benches/compare.js RELEASE CURRENT");
  process.exit(2);
}
const timers = { release: await timerFor(paths[0]), current: await timerFor(paths[1]) };

const cases = [];
for (const [method, { grid, steps }] of Object.entries(METHODS)) {
  const later = LATER_SCENES.filter(([, , methods]) => methods.includes(method));
  for (const [name, problem] of [...Object.entries(SCENES), ...later]) {
    const scene = { ...problem, method, grid, dt: DT, end: steps * DT };
    cases.push({ label: `${method}, ${name}`, scene, release: [], current: [] });
  }
}

// A busy spell slows one round of every case, and not every round of one. The builds take turns to go first.
for (let round = 0; round < ROUNDS; round++) {
  const order = round % 2 === 0 ? ["release", "current"] : ["current", "release"];
  for (const timed of cases) {
    for (const build of order) timed[build].push(timers[build](timed.scene));
  }
}

console.log(
  `\nA step ${paths[0].endsWith(".js") ? "in wasm" : "natively"}, in ms: medians of ${ROUNDS} rounds`,
);
console.log(`${"".padEnd(24)} release current   ratio`);
let slower = 0;
for (const timed of cases) {
  const [release, current] = [median(timed.release), median(timed.current)];
  // Two runs that follow each other meet the same load, so their ratio is steadier than either time.
  const ratio = median(timed.current.map((time, round) => time / timed.release[round]));
  const isSlower = ratio > ALLOWED_RATIO;
  const figures = [release.toFixed(3), current.toFixed(3), ratio.toFixed(2)];
  const columns = figures.map((figure) => figure.padStart(8)).join("");
  console.log(`${timed.label.padEnd(24)}${columns}${isSlower ? "  slower" : ""}`);
  if (isSlower) slower++;
}
console.log(`${slower} of ${cases.length} take over ${ALLOWED_RATIO} times as long as the release.`);

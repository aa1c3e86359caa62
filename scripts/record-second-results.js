/**
 * Prints tests/released/second/results.jsonl: `node scripts/record-second-results.js COMMAND`.
 * tests/released/README.md gives the reasons for what is allowed.
 */
import { spawnSync } from "node:child_process";
import { l1Distance, perimeter, thin } from "./outlines.js";

const METHODS = ["median", "vectorial", "sorted", "threshold", "front"];
const GRID = 200;
/** The two that round to a sample or a pixel stick when steps are short. */
const STEPS = { median: 16, vectorial: 16, sorted: 4, threshold: 4, front: 16 };
const MOST_STEPS = 256;
/** Late enough for the liquid to have moved, and early enough to be quick. The rest go to `USUAL_END` at most. */
const ENDS = {
  "capillary-rise": 0.1,
  "cassie-wenzel": 32,
  fibre: 16,
  "gold-film": 2000,
  "growing-hole": 2000,
  "hanging-drop": 0.2,
  "hysteresis-loop": 0.4,
  "liquid-bridge": 0.016,
  nanowire: 2000,
  "nickel-facets": 2000,
  overhangs: 32,
  "pitted-template": 2000,
  puddle: 0.4,
  "shedding-edge": 10,
  "short-and-long": 10,
  "stick-slip": 0.4,
  "thin-film": 0.0004,
  "tilting-plate": 2,
  "water-drop": 0.0032,
};
const USUAL_END = 0.004;
/** A later solver may differ by this share of the way that the liquid has moved, whatever the release's error. */
const SHARE_OF_MOTION = 0.03;

function dewet(...parameters) {
  const done = spawnSync(process.argv[2], parameters.map(String), { encoding: "utf8", maxBuffer: 1e8 });
  if (done.error) throw done.error;
  return done;
}

function solve({ preset, method, grid, end, dt }) {
  const flags = ["--method", method, "--grid", grid, "--end", end, "--dt", dt];
  const { status, stdout, stderr } = dewet("run", preset, "--json", "--snapshots", 1, ...flags);
  if (status !== 0) return { refused: stderr.match(/^error: ([^:]+):/m)[1] };
  return { startAndEnd: JSON.parse(stdout).snapshots.map(({ outlines }) => outlines) };
}

/** The run and its outlines, with a shorter step or a finer grid if the method asks for one. */
function solveSomehow(run) {
  const { refused, startAndEnd } = solve(run);
  if (refused === "dt" && run.dt > run.end / MOST_STEPS) return solveSomehow({ ...run, dt: run.dt / 2 });
  if (refused === "grid" && run.grid === GRID) return solveSomehow({ ...run, grid: 2 * GRID });
  return { run, startAndEnd };
}

function held([start, outlines], finer) {
  const moved = l1Distance(start, outlines);
  // By Richardson's rule. That overstates the error of a grid, which is far greater than the finer run's.
  const error = (4 / 3) * l1Distance(outlines, finer);
  const leeway = 2 * error + SHARE_OF_MOTION * moved;
  const thinning = (0.5 * leeway) / perimeter(outlines);
  const unit = 10 ** Math.floor(Math.log10(thinning));
  const scaled = (rings, action) => rings.map((ring) => ring.map((point) => point.map(action)));
  const thinned = outlines.map((ring) => thin(ring, thinning));
  const whole = scaled(thinned, (value) => Math.round(value / unit));
  const written = scaled(whole, (value) => value * unit);
  const allowed = Number((leeway + l1Distance(written, outlines)).toPrecision(3));
  return allowed < moved / 2 ? { allowed, unit: Number(unit.toPrecision(1)), outlines: whole } : null;
}

for (const preset of dewet("presets").stdout.match(/^\S+/gm)) {
  const scene = JSON.parse(dewet("presets", preset).stdout);
  const end = ENDS[preset] ?? Math.min(scene.end ?? USUAL_END, USUAL_END);
  const [, finer] = solve({ preset, method: "front", grid: 2 * GRID, end, dt: end / 64 }).startAndEnd;
  for (const method of METHODS) {
    const { run, startAndEnd } = solveSomehow({ preset, method, grid: GRID, end, dt: end / STEPS[method] });
    if (startAndEnd) console.log(JSON.stringify({ ...run, held: held(startAndEnd, finer) }));
  }
}

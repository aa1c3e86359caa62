/** Prints tests/released/results.jsonl: `node scripts/record-results.js COMMAND`. */
import { spawnSync } from "node:child_process";
import { thin } from "./outlines.js";

/** `thinning` is in cells. Without `steps`, a run has the preset's own. tests/released/README.md says why. */
const METHODS = {
  median: { thinning: 0.005 },
  vectorial: { thinning: 0.005 },
  sorted: { thinning: 0.05, steps: 8 },
  threshold: { thinning: 0.05, steps: 4 },
  front: { thinning: 0.005, outlineGrid: 600 },
};
const GRID = 200;
const LATEST_END = 0.008;
/** Coordinates are written as whole multiples of this. */
const UNIT = 1e-5;

function dewet(...parameters) {
  const done = spawnSync(process.argv[2], parameters.map(String), { encoding: "utf8", maxBuffer: 1e8 });
  if (done.error) throw done.error;
  return done;
}

function solve({ preset, method, grid, end, dt }) {
  const flags = ["--method", method, "--end", end, ...(dt ? ["--dt", dt] : [])];
  const runOn = (size) => dewet("run", preset, "--json", "--grid", size, ...flags);
  const { status, stdout, stderr } = runOn(grid);
  if (status === 2) return { refused: { field: stderr.match(/^error: ([^:]+):/)[1] } };
  if (status === 1) return { stopped: { time: Number(stderr.match(/stopped at t = ([^:]+):/)[1]) } };

  const { steps, drops, contacts } = JSON.parse(stdout);
  const { outlineGrid } = METHODS[method];
  const { outlines } = JSON.parse(outlineGrid ? runOn(outlineGrid).stdout : stdout);
  const rings = outlines.map((ring) => thin(ring, METHODS[method].thinning / grid));
  const rounded = rings.map((ring) => ring.map((point) => point.map((value) => Math.round(value / UNIT))));
  return { finished: { steps, drops, contacts: contacts.length, outlines: rounded } };
}

for (const preset of dewet("presets").stdout.match(/^\S+/gm)) {
  const scene = JSON.parse(dewet("presets", preset).stdout);
  const end = Math.min(scene.end ?? LATEST_END, LATEST_END);
  for (const [method, { steps }] of Object.entries(METHODS)) {
    const run = { preset, method, grid: GRID, end, dt: steps && end / steps };
    console.log(JSON.stringify({ ...run, result: solve(run) }));
  }
}

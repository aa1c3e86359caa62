/**
 * Times sweeps on one core and on two, as whole processes and in turns: `node benches/sweep.js DEWET`. `ROUNDS` sets
 * how often. It fails if two cores are not 1.8 times as fast, so the machine must be otherwise idle. The last
 * column is what the machine allows: the gain of two separate processes, which share nothing.
 */
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { median } from "./timing.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const LEAST_RATIO = 1.8;
const [dewet] = process.argv.slice(2);

const FILM = JSON.stringify({
  parameters: { length: 100, young: 90 },
  domain: { width: 1020, height: 40 },
  motion: "diffusion",
  angle: "young",
  drops: [{ film: { thickness: 1, from: 10, to: "10 + length" } }],
});

const folder = mkdtempSync(join(tmpdir(), "dewet-sweep-"));
const film = join(folder, "film.json");
writeFileSync(film, FILM);

const SWEEPS = {
  "Films, `front`": [film, "--vary", "length=100:1000:5", "--vary", "young=60:120:4"],
  "Films, each far longer than the last": [film, "--vary", "length=30,60,110,200,350,600,1000"],
  "Crystals, `median`": ["four-fold", "--vary", "eps=0:0.06:16", "--grid", "200"],
};

/** The seconds that so many `copies` of a sweep take, started together. Each has a new table. */
async function seconds(flags, jobs, copies = 1) {
  const solve = async () => {
    const table = join(mkdtempSync(join(folder, "run-")), "table.csv");
    const { stdout } = await promisify(execFile)(dewet, ["sweep", ...flags, "--jobs", jobs, "--out", table]);
    if (stdout.includes("failed")) throw new Error(stdout);
  };
  const start = performance.now();
  await Promise.all(Array.from({ length: copies }, solve));
  return (performance.now() - start) / 1000;
}

console.log(
  "| Sweep | Seconds on one core | On two | Ratio | Two processes |\n| --- | --: | --: | --: | --: |",
);
try {
  for (const [name, flags] of Object.entries(SWEEPS)) {
    const rounds = [];
    while (rounds.length < ROUNDS) {
      const [one, two, pair] = [await seconds(flags, 1), await seconds(flags, 2), await seconds(flags, 1, 2)];
      rounds.push({ one, two, ratio: one / two, ceiling: (2 * one) / pair });
    }
    const middle = (figure) => median(rounds.map((round) => round[figure]));
    console.log(
      `| ${name} | ${["one", "two", "ratio", "ceiling"].map((figure) => middle(figure).toFixed(2)).join(" | ")} |`,
    );
    if (middle("ratio") < LEAST_RATIO) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}

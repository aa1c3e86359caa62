/**
 * Times sweeps on one core and on two, as whole processes and in turns: `node benches/sweep.js DEWET`. `ROUNDS` sets
 * how often. It fails if two cores are not 1.8 times as fast, so the machine must be otherwise idle.
 */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, timed } from "./timing.js";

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

const SWEEPS = [
  { name: "Films, `front`", flags: "- --vary length=100:1000:5 --vary young=60:120:4", input: FILM },
  {
    name: "Films, each far longer than the last",
    flags: "- --vary length=30,60,110,200,350,600,1000",
    input: FILM,
  },
  { name: "Crystals, `median`", flags: "four-fold --vary eps=0:0.06:16 --grid 200" },
];

function timeSweep({ flags, input }, jobs) {
  const folder = mkdtempSync(join(tmpdir(), "dewet-sweep-"));
  try {
    const table = join(folder, "table.csv");
    const parameters = ["sweep", ...flags.split(" "), "--jobs", String(jobs), "--out", table];
    const { milliseconds, output } = timed(dewet, parameters, input);
    if (output.includes("failed")) throw new Error(output);
    return { seconds: milliseconds / 1000, runs: readFileSync(table, "utf8").trim().split("\n").length - 1 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

console.log("| Sweep | Runs | Seconds on one core | On two | Ratio |\n| --- | --: | --: | --: | --: |");
for (const sweep of SWEEPS) {
  const rounds = Array.from({ length: ROUNDS }, () => [timeSweep(sweep, 1), timeSweep(sweep, 2)]);
  const seconds = [0, 1].map((index) => median(rounds.map((round) => round[index].seconds)).toFixed(2));
  const ratio = median(rounds.map(([one, two]) => one.seconds / two.seconds));
  console.log(`| ${sweep.name} | ${rounds[0][0].runs} | ${seconds.join(" | ")} | ${ratio.toFixed(2)} |`);
  if (ratio < LEAST_RATIO) process.exitCode = 1;
}

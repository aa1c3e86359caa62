/**
 * Breaks up films of several lengths by surface diffusion, as whole processes and in turns, and prints how the time
 * grows with the length: `node benches/films.js DEWET`. `ROUNDS` sets how often. `RIVAL` is a shell command that
 * solves the long island another way; it is then timed in turns with dewet.
 */
import { fileURLToPath } from "node:url";
import { median, timed } from "./timing.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const LENGTHS = [1000, 2000, 4000, 8000];
const LONG_ISLAND = fileURLToPath(new URL("../tests/reference/diffusion/long-island.json", import.meta.url));
const [dewet] = process.argv.slice(2);

const film = (length) =>
  JSON.stringify({
    domain: { width: length + 20, height: 30 },
    motion: "diffusion",
    drops: [{ film: { thickness: 1, from: 10, to: length + 10 } }],
  });

/** For each job, its runs. */
function inTurns(jobs) {
  const rounds = Array.from({ length: ROUNDS }, () => jobs.map((job) => job()));
  return jobs.map((_, index) => rounds.map((round) => round[index]));
}

const seconds = (runs) => (median(runs.map((run) => run.milliseconds)) / 1000).toFixed(2);
const ratio = (runs, others) =>
  median(runs.map((run, round) => run.milliseconds / others[round].milliseconds));

const films = inTurns(LENGTHS.map((length) => () => timed(dewet, ["run", "-", "--json"], film(length))));
console.log(
  "| Length | Islands | Seconds to rest | For each length, against the first |\n| --: | --: | --: | --: |",
);
for (const [index, runs] of films.entries()) {
  const { drops, at_rest: isAtRest } = JSON.parse(runs[0].output);
  if (!isAtRest) throw new Error(`the film of length ${LENGTHS[index]} did not come to rest`);
  const perLength = (ratio(runs, films[0]) * LENGTHS[0]) / LENGTHS[index];
  console.log(`| ${LENGTHS[index]} | ${drops} | ${seconds(runs)} | ${perLength.toFixed(2)} |`);
}

const rivals = process.env.RIVAL ? [() => timed("sh", ["-c", process.env.RIVAL])] : [];
const [own, rival] = inTurns([() => timed(dewet, ["run", LONG_ISLAND, "--json"]), ...rivals]);
const [rupture] = JSON.parse(own[0].output).events;
console.log(`\nThe long island parts at t = ${rupture.time.toFixed(1)}, and takes ${seconds(own)} s.`);
if (rival) console.log(`The rival takes ${seconds(rival)} s: ${ratio(rival, own).toFixed(1)} times as long.`);

/**
 * Times `median` on square arrays of discs that each keep their area, and prints how the cost grows with their number:
 * `node benches/drops.js DEWET`. It fails if the cost is out of proportion, or if a run has a note. `ROUNDS` sets how
 * often each is run.
 */
import { timed } from "./timing.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const DISCS_IN_A_ROW = [2, 4, 8, 16, 30];
/** A larger grid fits the processor's caches less well, which costs this much at most. */
const ALLOWED_RATIO = 1.5;
const STEPS = 20;
/** In cells, so that every disc of every array is the same problem. */
const [SPACING, RADIUS] = [50, 12];
/** In cells squared. It is the automatic step at the default grid. */
const DT = 16;
const [dewet] = process.argv.slice(2);

function array(inARow) {
  const grid = SPACING * inARow;
  const places = Array.from({ length: inARow }, (_, index) => (index + 0.5) / inARow);
  const drops = places.flatMap((x) =>
    places.map((y) => ({ circle: { center: [x, y], radius: RADIUS / grid } })),
  );
  const dt = DT / grid ** 2;
  return JSON.stringify({
    substrate: null,
    drops,
    keep: "each",
    method: "median",
    grid,
    dt,
    end: STEPS * dt,
  });
}

/** The quickest of the rounds, which other work on the machine has slowed the least. */
function quickestRun(scene) {
  const runs = Array.from({ length: ROUNDS }, () =>
    JSON.parse(timed(dewet, ["run", "-", "--json"], scene).output),
  );
  return runs.toSorted((a, b) => a.seconds - b.seconds)[0];
}

console.log(
  "| Drops | A step, in ms | For each drop, against the first | Notes |\n| --: | --: | --: | --: |",
);
let first;
for (const inARow of DISCS_IN_A_ROW) {
  const { seconds, steps, drops, notes } = quickestRun(array(inARow));
  if (drops !== inARow ** 2) throw new Error(`${inARow ** 2} drops became ${drops}`);
  const milliseconds = (1000 * seconds) / steps;
  first ??= milliseconds / drops;
  const ratio = milliseconds / drops / first;
  console.log(`| ${drops} | ${milliseconds.toFixed(2)} | ${ratio.toFixed(2)} | ${notes.length} |`);
  if (ratio > ALLOWED_RATIO || notes.length > 0) process.exitCode = 1;
}
if (process.exitCode)
  console.error(`A drop cost over ${ALLOWED_RATIO} times as much as one of four, or a run had a note.`);

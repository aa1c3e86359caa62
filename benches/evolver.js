/**
 * Settles a drop in a bowl with `front` and with Surface Evolver, as whole processes and in turns, and prints
 * how the shapes and the times compare: `node benches/evolver.js DEWET EVOLVER`. `ROUNDS` sets how often.
 */
import { fileURLToPath } from "node:url";
import { median, timed } from "./timing.js";

const ROUNDS = Number(process.env.ROUNDS ?? 31);
const ALLOWED_DISTANCE = 1e-4;
const RAYS = 20_000;
/** The bowl's, as bowl.fe and bowl.json give it. */
const floorAt = (x) => 0.25 + 4 * (x - 0.5) ** 2;
const FLOOR_POINTS = 1000;

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const edgesOf = (ring) => ring.map((point, index) => [point, ring[(index + 1) % ring.length]]);

/** Evolver prints its vertices in no order. The drop is convex, so their directions from its middle give one. */
function evolverRing(output) {
  const vertices = [...output.matchAll(/^P (\S+) (\S+)$/gm)].map(([, x, y]) => [Number(x), Number(y)]);
  if (vertices.length < 3) throw new Error(`Surface Evolver printed no shape:\n${output}`);
  const fromBelow = ([x, y]) => Math.atan2(y - floorAt(0.5), x - 0.5);
  vertices.sort((a, b) => fromBelow(a) - fromBelow(b));
  const [right, left] = [vertices[0][0], vertices.at(-1)[0]];
  const floor = Array.from(
    { length: FLOOR_POINTS },
    (_, k) => left + ((k + 0.5) / FLOOR_POINTS) * (right - left),
  );
  return [...vertices, ...floor.map((x) => [x, floorAt(x)])];
}

function dewetRing(output) {
  const { at_rest: isAtRest, outlines } = JSON.parse(output);
  if (!isAtRest || outlines.length !== 1) throw new Error("dewet did not bring one drop to rest");
  return outlines[0].slice(1);
}

/** How far a ray from inside a convex ring goes before it leaves. */
function reach(edges, [x, y], [dx, dy]) {
  for (const [[ax, ay], [bx, by]] of edges) {
    const [fromSide, toSide] = [dx * (ay - y) - dy * (ax - x), dx * (by - y) - dy * (bx - x)];
    if (fromSide > 0 === toSide > 0) continue;
    const share = fromSide / (fromSide - toSide);
    const distance = dx * (ax + share * (bx - ax) - x) + dy * (ay + share * (by - ay) - y);
    if (distance > 0) return distance;
  }
  return Number.NaN;
}

/** The area that is in one ring and not in the other. */
function l1Distance(one, other) {
  const centre = [0, 1].map((axis) => one.reduce((sum, point) => sum + point[axis], 0) / one.length);
  const rings = [one, other].map(edgesOf);
  const turn = (2 * Math.PI) / RAYS;
  let area = 0;
  for (let ray = 0; ray < RAYS; ray++) {
    const [a, b] = rings.map((edges) => reach(edges, centre, [Math.cos(ray * turn), Math.sin(ray * turn)]));
    area += 0.5 * Math.abs(a * a - b * b) * turn;
  }
  return area;
}

function distanceToEdge([x, y], [[ax, ay], [bx, by]]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - ax - share * dx, y - ay - share * dy);
}

function furthestFrom(ring, other) {
  const edges = edgesOf(other);
  return Math.max(...ring.map((point) => Math.min(...edges.map((edge) => distanceToEdge(point, edge)))));
}

const [dewet, evolver] = process.argv.slice(2);
if (!evolver) {
  console.error("usage: node benches/evolver.js DEWET EVOLVER");
  process.exit(2);
}
const programs = {
  dewet: () => timed(dewet, ["run", beside("bowl.json"), "--method", "front", "--settle", "--json"]),
  evolver: () => timed(evolver, [beside("bowl.fe")], "settle; quit 0\n"),
};

// The first run of each gives its shape, and brings its files into memory.
const [ours, theirs] = [dewetRing(programs.dewet().output), evolverRing(programs.evolver().output)];
const times = { dewet: [], evolver: [] };
for (let round = 0; round < ROUNDS; round++) {
  const order = round % 2 === 0 ? ["dewet", "evolver"] : ["evolver", "dewet"];
  for (const name of order) times[name].push(programs[name]().milliseconds);
}

const [l1, largest] = [
  l1Distance(ours, theirs),
  Math.max(furthestFrom(ours, theirs), furthestFrom(theirs, ours)),
];
// Two runs that follow each other meet the same load, so their ratio is steadier than either time.
const ratio = median(times.dewet.map((time, round) => time / times.evolver[round]));
const isNear = l1 <= ALLOWED_DISTANCE && largest <= ALLOWED_DISTANCE;
console.log(`\nA drop at rest in a bowl, as whole processes: medians of ${ROUNDS} rounds`);
console.log(`front            ${median(times.dewet).toFixed(1)} ms`);
console.log(`Surface Evolver  ${median(times.evolver).toFixed(1)} ms`);
console.log(`ratio            ${ratio.toFixed(2)}${ratio < 1 ? "" : "  slower"}`);
const verdict = isNear ? "" : `  over ${ALLOWED_DISTANCE.toExponential()}`;
console.log(`distance         ${l1.toExponential(1)} in L1, ${largest.toExponential(1)} at most${verdict}`);
// A time depends on the machine's load, but a distance is right or wrong.
if (!isNear) process.exitCode = 1;

/** Prints the README's moving picture, from three runs: `node scripts/animate.js COMMAND > docs/runs.svg`. */
import { execFileSync } from "node:child_process";
import simplify from "simplify-js";

const [WIDTH, HEIGHT] = [840, 300];
const FRAMES = 80;
const SECONDS = 8;
/** The share of each loop for which the last frame is held. */
const PAUSE = 0.15;
/** Paths are written in whole multiples of this share of a pixel. */
const UNIT = 0.1;

const nickel = {
  domain: { width: 1700, height: 200 },
  drops: [{ film: { thickness: 10, from: 100, to: 1600 } }],
  crystal: { facets: { 111: 1.9235, 100: 2.2084, 110: 2.2862, 311: 2.3039 }, up: "110", zone: "1-10" },
  angle: 120,
  motion: "diffusion",
};
const ridges = Array.from({ length: 25 }, (_, k) => [25 * k, k % 2 ? 0 : 10]);
const fedDrop = {
  domain: { width: 600, height: 250, sides: "mirror" },
  substrate: { points: ridges },
  drops: [{ cap: { x: 290, size: 2500 } }],
  angle: 55,
  volume: "(1 + t/8e4)^2",
  method: "front",
  dt: 500,
};
const block = (left, right, bottom, top) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

/** `box` is [left, top, width, height] in pixels, and `corner` is the point of the scene at its lower left. */
const PANELS = [
  {
    caption: "A nickel film, 10 nm thick, breaks into faceted islands",
    scene: nickel,
    time: (share) => 2.2e7 * share ** 2,
    solids: [block(0, 1700, -100, 0)],
    box: [0, 0, 640, 84],
    corner: [80, -66],
    width: 1540,
  },
  {
    caption: "A growing drop sticks on ridges, and slips",
    scene: fedDrop,
    time: (share) => 1.85e5 * share,
    solids: [[...ridges, [600, -100], [0, -100]]],
    box: [0, 92, 640, 208],
    corner: [20, -24],
    width: 560,
  },
  {
    caption: "Water drips from a rod",
    scene: "hanging-drop",
    time: (share) => 2.6 * share,
    solids: [block(-1.5, 1.5, 17, 20), block(-8, 8, -3, 0)],
    isRound: true,
    box: [648, 0, 192, 300],
    corner: [-6.6, -1.9],
    width: 13.2,
  },
];

/** The outlines of each frame. */
function solve({ scene, time, isRound }) {
  const times = Array.from({ length: FRAMES }, (_, k) => time(k / (FRAMES - 1)));
  const [source, input] = typeof scene === "string" ? [scene] : ["-", JSON.stringify(scene)];
  const parameters = ["run", source, "--end", times.at(-1), "--times", times, "--json"].map(String);
  const { snapshots } = JSON.parse(execFileSync(process.argv[2], parameters, { input, maxBuffer: 1e9 }));
  return snapshots.map(({ outlines }) => (isRound ? outlines.map(withOtherHalf) : outlines));
}

/** A half section that lies on the axis, joined to its mirror image. */
function withOtherHalf(ring) {
  const isOnAxis = ([x]) => x < 1e-9;
  const start = ring.findIndex((point, k) => isOnAxis(point) && !isOnAxis(ring[k + 1]));
  const half = [...ring.slice(start, -1), ...ring.slice(0, start)];
  return [...half, ...half.toReversed().map(([x, y]) => [-x, y])];
}

function pathOf(rings, { box, corner, width }) {
  const scale = box[2] / width / UNIT;
  const place = ([x, y]) => ({
    x: Math.round((x - corner[0]) * scale),
    y: Math.round(box[3] / UNIT - (y - corner[1]) * scale),
  });
  const outline = (ring) => {
    const [first, ...rest] = simplify(ring.map(place), 0.2 / UNIT, true);
    const moves = rest.map(({ x, y }, k) => [x - (rest[k - 1] ?? first).x, y - (rest[k - 1] ?? first).y]);
    return `M${first.x},${first.y}l${moves.join(" ")}z`;
  };
  return rings.map(outline).join("");
}

function draw(panel) {
  const [left, top, width, height] = panel.box;
  const frames = solve(panel).map((rings) => pathOf(rings, panel));
  const keyTimes = frames.map((_, k) => ((k / FRAMES) * (1 - PAUSE)).toFixed(4));
  return `<svg x="${left}" y="${top}" width="${width}" height="${height}">
<rect width="${width}" height="${height}" fill="#f6f9fc"/>
<g transform="scale(${UNIT})" stroke-width="${1.3 / UNIT}" stroke-linejoin="round">
<path d="${pathOf(panel.solids, panel)}" fill="#d9d2c5" stroke="#7d7464"/>
<g fill="#a5d4fa" stroke="#14558f">
<path class="still" d="${frames.at(-1)}"/>
<path class="moving" d="${frames[0]}"><animate attributeName="d" calcMode="discrete" dur="${SECONDS}s" repeatCount="indefinite"
keyTimes="${keyTimes.join(";")}"
values="${frames.join(";")}"/></path>
</g></g>
<text x="10" y="${height - 8}">${panel.caption}</text>
</svg>`;
}

console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}">
<style>
text { font: 15px system-ui, sans-serif; fill: #1c2530 }
.still { display: none }
@media (prefers-reduced-motion) { .still { display: inline } .moving { display: none } }
</style>
${PANELS.map(draw).join("\n")}
</svg>`);

/** Plots about an origin: σ(θ), and the Wulff shape with its facets named. */
import { colour, pathThrough, stroke, surface } from "../stage/canvas";
import type { Point, Setting } from "../worker/types";

type Polar = [number, number, ...number[]];

/** How far a facet's name stands from it, in x and in y, in pixels. */
const LABEL_OFFSET: Point = [14, 9];
/** Names that come nearer to each other than this would overlap. */
const LABEL_SIZE: Point = [23, 11];

/** Draws axes, and returns what places points so that all of `points` fit in this share of the canvas. */
export function axes(
  context: CanvasRenderingContext2D,
  points: Polar[],
  share = 0.9,
): (point: Polar) => Point {
  const { clientWidth: width, clientHeight: height } = context.canvas;
  const scale = Math.min(
    ...points
      .map(([x, y]) => 0.5 * share * Math.min(width / Math.abs(x), height / Math.abs(y)))
      .filter((fit) => fit > 0),
  );
  stroke(context, new Path2D(`M0 ${height / 2}H${width}M${width / 2} 0V${height}`), { colour: "line" });
  return ([x, y]) => [width / 2 + x * scale, height / 2 - y * scale];
}

export function drawTension(canvas: HTMLCanvasElement, { tension: [polar, wulff] }: Setting): void {
  const context = surface(canvas);
  const place = axes(context, polar);
  context.fillStyle = colour("liquid-bottom");
  context.fill(pathThrough(wulff.map(place)));
  stroke(context, pathThrough([...polar, ...polar.slice(0, 1)].map(place)), { colour: "dry", width: 2 });
}

/** Where names would overlap, the longer facet keeps its own. */
export function drawFacets(canvas: HTMLCanvasElement, { tension: [, wulff], facets }: Setting): void {
  const context = surface(canvas);
  const place = axes(context, wulff, facets.length > 0 ? 0.68 : 0.9);
  context.fillStyle = colour("liquid-bottom");
  context.fill(pathThrough(wulff.map(place)));
  const sides = facets.map(({ name, ends }) => {
    const [from, to] = ends.map(place) as [Point, Point];
    return { name, from, to, length: Math.hypot(to[0] - from[0], to[1] - from[1]) };
  });
  context.save();
  Object.assign(context, { fillStyle: colour("text"), font: "11px system-ui, sans-serif" });
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  const [centre, labelled] = [place([0, 0]), [] as Point[]];
  for (const { name, from, to, length } of sides.sort((a, b) => b.length - a.length)) {
    stroke(context, pathThrough([from, to]), { colour: "interface", width: 2 });
    const normal: Point = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
    const outward = Math.sign(normal[0] * (from[0] - centre[0]) + normal[1] * (from[1] - centre[1]));
    const along = (k: 0 | 1): number => (from[k] + to[k]) / 2 + outward * normal[k] * LABEL_OFFSET[k];
    const [x, y] = [along(0), along(1)];
    if (
      labelled.some(
        (other) => Math.abs(other[0] - x) < LABEL_SIZE[0] && Math.abs(other[1] - y) < LABEL_SIZE[1],
      )
    )
      continue;
    labelled.push([x, y]);
    context.fillText(name, x, y);
  }
  context.restore();
}

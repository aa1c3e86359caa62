/** Draws the domain: its solid, how wettable that is, and its sides. */
import type { Lines, Scenery } from "../worker/types";
import { type Camera, leftEdge, packed } from "./camera";
import { colour, pathThrough, stroke, writeLabel } from "./canvas";

/** The cosine of the contact angle is shown in steps of one over this. */
const TINTS = 16;
/** How far the tint reaches into the solid, in pixels. */
const TINT_DEPTH = 9;

/** A scenery in the form that the camera draws. */
interface Packed {
  fluid: Lines;
  edges: Lines;
  /** The stretches of the surface that have each tint. */
  tints: Map<number, Lines>;
}

const packings = new WeakMap<Scenery, Packed>();

function byTint(surfaces: Scenery["surfaces"]): Map<number, Lines> {
  const tints = new Map<number, Lines>();
  for (const surface of surfaces) {
    const levels = surface.map(([, , cosine]) => Math.round(TINTS * cosine) || 0);
    let first = 0;
    for (let last = 1; last < surface.length; last++) {
      const level = levels[first] ?? 0;
      if (levels[last] === level && last < surface.length - 1) continue;
      if (!tints.has(level)) tints.set(level, []);
      tints.get(level)?.push(packed(surface.slice(first, last + 1)));
      first = last;
    }
  }
  return tints;
}

function pack(scenery: Scenery): Packed {
  const { fluid, surfaces, wrapsInY, height } = scenery;
  const ceiling = wrapsInY ? [] : [Float32Array.of(0, height, 1, height)];
  const packing = packings.get(scenery) ?? {
    fluid: fluid.map(packed),
    edges: [...surfaces.map(packed), ...ceiling],
    tints: byTint(surfaces),
  };
  packings.set(scenery, packing);
  return packing;
}

/** What lies under the liquid. The tint is one colour where the liquid wets and another where it does not. */
export function drawGround(
  context: CanvasRenderingContext2D,
  camera: Camera,
  scenery: Scenery,
  showsWettability = false,
): void {
  const { fluid, edges, tints } = pack(scenery);
  context.fillStyle = colour(edges.length > 0 ? "solid" : "vapour");
  context.fillRect(0, 0, camera.width, camera.height);
  if (edges.length === 0) return;
  // The half of each line that lies in the fluid is then painted over.
  context.lineCap = "butt";
  for (const [level, lines] of showsWettability ? tints : []) {
    const pen = { colour: level > 0 ? "wet" : "dry", alpha: Math.abs(level) / TINTS, width: 2 * TINT_DEPTH };
    stroke(context, camera.path(lines, scenery), pen);
  }
  context.lineCap = "round";
  context.fillStyle = colour("vapour");
  context.fill(camera.path(fluid, scenery), "evenodd");
}

export function drawEdges(context: CanvasRenderingContext2D, camera: Camera, scenery: Scenery): void {
  stroke(context, camera.path(pack(scenery).edges, scenery), { colour: "solid-edge", width: 1.2 });
}

/** Fades what lies outside the domain, which only repeats it, and marks mirrors as a drawing would. */
export function drawSides(context: CanvasRenderingContext2D, camera: Camera, scenery: Scenery): void {
  const [[left, top], [right, bottom]] = [
    camera.toScreen([leftEdge(scenery), scenery.height]),
    camera.toScreen([1, 0]),
  ];
  const veil = new Path2D();
  veil.rect(0, 0, camera.width, camera.height);
  if (scenery.wrapsInY) veil.rect(left, top, right - left, bottom - top);
  else veil.rect(left, 0, right - left, camera.height);
  // Nothing repeats beyond the side of a round domain.
  context.fillStyle = `${colour("surface")}${scenery.sides === "axis" ? "" : "a0"}`;
  context.fill(veil, "evenodd");
  if (scenery.sides === "periodic") return;
  for (const x of [left, right]) {
    const line = pathThrough([
      [x, 0],
      [x, camera.height],
    ]);
    stroke(context, line, { colour: "muted", dash: [14, 5, 1, 5], width: 1.2 });
  }
}

/** Beside each mirror, on its far side. */
export function nameMirrors(context: CanvasRenderingContext2D, camera: Camera, scenery: Scenery): void {
  if (scenery.sides === "periodic") return;
  for (const side of [leftEdge(scenery), 1]) {
    context.save();
    context.translate(camera.toScreen([side, 0])[0], 0.5 * camera.height);
    context.rotate(((side === 1 ? 1 : -1) * Math.PI) / 2);
    Object.assign(context, { fillStyle: colour("muted"), textAlign: "center" });
    writeLabel(context, "mirror", 0, -6);
    context.restore();
  }
}

/** Draws the liquid and the solid, with the overlays that lie on them. */
import type { Frame, Lines, Setting } from "../worker/types";
import type { Camera } from "./camera";
import { colour, type Pen, pathThrough, stroke } from "./canvas";

export interface Picture {
  setting: Setting;
  frame: Frame;
  start?: Lines;
  trail?: Frame[];
  showsWettability?: boolean;
}

export function drawPicture(context: CanvasRenderingContext2D, camera: Camera, picture: Picture): void {
  const { setting, frame } = picture;
  const wrapsInY = setting.floor.length === 0;
  const draw = (lines: Lines | undefined, pen: Pen): void =>
    stroke(context, camera.path(lines ?? [], wrapsInY), pen);
  context.fillStyle = colour("vapour");
  context.fillRect(0, 0, camera.width, camera.height);

  const ground = setting.floor.map(([, y]) => y).find(Number.isFinite) ?? 0.2;
  const shade = context.createLinearGradient(
    0,
    camera.toScreen([0, ground])[1],
    0,
    camera.toScreen([0, ground + 0.5])[1],
  );
  shade.addColorStop(0, colour("liquid-bottom"));
  shade.addColorStop(1, colour("liquid-top"));
  context.fillStyle = shade;
  context.fill(camera.path(frame.rings, wrapsInY), "evenodd");
  if (!wrapsInY) drawSolid(context, camera, picture);

  draw(frame.watched?.levels, { colour: "interface", alpha: 0.35 });
  for (const earlier of picture.trail ?? []) draw(earlier.curves, { colour: "interface", alpha: 0.3 });
  draw(picture.start, { colour: "muted", dash: [2, 5], width: 1.3 });
  draw(frame.curves, { colour: "interface", width: 2 });
  draw(frame.watched?.equilibrium, { colour: "theory", dash: [7, 6], width: 2 });
  draw(frame.rival?.curves, { colour: "rival", width: 2 });
}

function drawSolid(
  context: CanvasRenderingContext2D,
  camera: Camera,
  { setting, showsWettability }: Picture,
): void {
  const surface = setting.floor.flatMap((point) => point.slice(0, 2));
  context.fillStyle = colour("solid");
  context.fill(camera.path([Float32Array.from([...surface, 1, -5, 0, -5])], false));
  context.fillRect(0, 0, camera.width, Math.max(0, camera.toScreen([0, 1])[1]));
  const edge = camera.path([Float32Array.from(surface), Float32Array.of(0, 1, 1, 1)], false);
  if (showsWettability) drawWettability(context, camera, setting);
  stroke(context, edge, { colour: "solid-edge", width: 1.2 });
}

/** A band under the surface: one colour where the liquid wets and another where it does not, stronger the more so. */
function drawWettability(context: CanvasRenderingContext2D, camera: Camera, { floor }: Setting): void {
  const [first, last] = [
    Math.floor(camera.toDomain([0, 0])[0]),
    Math.floor(camera.toDomain([camera.width, 0])[0]),
  ];
  for (let period = first; period <= last; period++) {
    const surface = floor.map(([x, y]) => camera.toScreen([x + period, y]));
    const tint = context.createLinearGradient(
      camera.toScreen([period, 0])[0],
      0,
      camera.toScreen([period + 1, 0])[0],
      0,
    );
    for (const [x, , cosine] of floor.filter((_, index) => index % Math.ceil(floor.length / 500) === 0)) {
      // Unlike a path, a gradient throws on a number that is not finite.
      if (!Number.isFinite(x + cosine)) continue;
      const opacity = Math.round(255 * Math.abs(cosine))
        .toString(16)
        .padStart(2, "0");
      tint.addColorStop(Math.min(1, x), colour(cosine > 0 ? "wet" : "dry") + opacity);
    }
    context.fillStyle = tint;
    context.fill(pathThrough([...surface, ...surface.toReversed().map(([x, y]) => [x, y + 9] as const)]));
  }
}

/** Fades what lies outside the unit square, which only repeats it. */
export function veilImages(context: CanvasRenderingContext2D, camera: Camera, wrapsInY: boolean): void {
  const veil = new Path2D();
  const [left, top] = camera.toScreen([0, 1]);
  veil.rect(0, 0, camera.width, camera.height);
  veil.rect(left, wrapsInY ? top : 0, camera.scale, wrapsInY ? camera.scale : camera.height);
  context.fillStyle = `${colour("surface")}a0`;
  context.fill(veil, "evenodd");
}

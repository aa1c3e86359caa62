/** Draws the liquid and the solid, with the overlays that lie on them. */
import type { Frame, Lines, Setting } from "../worker/types";
import type { Camera } from "./camera";
import { colour, type Pen, stroke } from "./canvas";
import { drawEdges, drawGround } from "./scenery";
import { shadeAsRound } from "./shading";

export interface Picture {
  setting: Setting;
  frame: Frame;
  start?: Lines;
  trail?: Frame[];
  showsWettability?: boolean;
}

export function drawPicture(context: CanvasRenderingContext2D, camera: Camera, picture: Picture): void {
  const { setting, frame } = picture;
  const { scenery } = setting;
  const draw = (lines: Lines | undefined, pen: Pen): void =>
    stroke(context, camera.path(lines ?? [], scenery), pen);
  drawGround(context, camera, scenery, picture.showsWettability);

  // Unlike a path, a gradient throws on a number that is not finite.
  const ground = scenery.surfaces[0]?.find(([, y]) => Number.isFinite(y))?.[1] ?? 0.2 * scenery.height;
  const [[, bottom], [, top]] = [
    camera.toScreen([0, ground]),
    camera.toScreen([0, ground + 0.5 * scenery.height]),
  ];
  const shade = context.createLinearGradient(0, bottom, 0, top);
  shade.addColorStop(0, colour("liquid-bottom"));
  shade.addColorStop(1, colour("liquid-top"));
  context.fillStyle = shade;
  const liquid = camera.path(frame.rings, scenery);
  context.fill(liquid, "evenodd");
  if (scenery.sides === "axis") shadeAsRound(context, camera, frame.rings, liquid);
  drawEdges(context, camera, scenery);

  draw(frame.watched?.levels, { colour: "interface", alpha: 0.35 });
  for (const earlier of picture.trail ?? []) draw(earlier.curves, { colour: "interface", alpha: 0.3 });
  draw(picture.start, { colour: "muted", dash: [2, 5], width: 1.3 });
  draw(frame.curves, { colour: "interface", width: 2 });
  draw(frame.watched?.equilibrium, { colour: "theory", dash: [7, 6], width: 2 });
  draw(frame.rival?.curves, { colour: "rival", width: 2 });
}

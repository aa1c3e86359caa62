/** An arrow along gravity, with the tilt. It is on the canvas, so that a video has it. */
import { brief } from "../numbers";
import type { Camera } from "./camera";
import { colour, stroke } from "./canvas";

/** In pixels. It is at the right, under the tools or the scale bar, and has one more line if there is a tilt. */
const CARD = { width: 76, height: 50, line: 18, margin: 10 };
/** It points down. */
const ARROW = "M0 -12V12M-6 5L0 12L6 5";

export function drawGravity(
  context: CanvasRenderingContext2D,
  camera: Camera,
  tilt: number,
  top: number,
): void {
  const card = new Path2D();
  card.roundRect(-CARD.width / 2, 0, CARD.width, CARD.height + (tilt === 0 ? 0 : CARD.line), 10);
  context.save();
  context.translate(camera.width - CARD.margin - CARD.width / 2, top + CARD.margin);
  context.fillStyle = colour("surface");
  context.fill(card);
  stroke(context, card, { colour: "line" });
  Object.assign(context, { fillStyle: colour("text"), textAlign: "center" });
  context.fillText("gravity", 0, 15);
  if (tilt !== 0) context.fillText(`tilt ${brief(tilt)}°`, 0, CARD.height + 11);
  context.translate(0, (CARD.line + CARD.height) / 2 - 1);
  context.rotate((-tilt * Math.PI) / 180);
  stroke(context, new Path2D(ARROW), { colour: "text", width: 2 });
  context.restore();
}

/** An arrow along gravity, with the tilt. It is on the canvas, so that a PNG or a video has it. */
import type { Camera } from "./camera";
import { colour, stroke } from "./canvas";

/** In pixels. It is at the right, under the tools. */
const CARD = { width: 76, height: 76, margin: 10, top: 62 };
/** It points down. */
const ARROW = "M0 -13V13M-6 6L0 13L6 6";

export function drawGravity(context: CanvasRenderingContext2D, camera: Camera, tilt: number): void {
  const card = new Path2D();
  card.roundRect(-CARD.width / 2, 0, CARD.width, CARD.height, 10);
  context.save();
  context.translate(camera.width - CARD.margin - CARD.width / 2, CARD.top);
  context.fillStyle = colour("surface");
  context.fill(card);
  stroke(context, card, { colour: "line" });
  Object.assign(context, { fillStyle: colour("text"), textAlign: "center" });
  context.fillText("gravity", 0, 17);
  context.fillText(`tilt ${Number(tilt.toFixed(Math.abs(tilt) < 100 ? 1 : 0))}°`, 0, CARD.height - 7);
  context.translate(0, CARD.height / 2 + 1);
  context.rotate((-tilt * Math.PI) / 180);
  stroke(context, new Path2D(ARROW), { colour: "text", width: 2 });
  context.restore();
}

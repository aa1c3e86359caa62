/** An arrow along gravity, with the tilt. It is on the canvas, so that a PNG or a video has it. */
import type { Camera } from "./camera";
import { circlePath, colour, stroke } from "./canvas";

const RADIUS = 22;
/** From the right edge and from the top, clear of the tools. */
const INSET = [46, 92] as const;
/** It points down. */
const ARROW = "M0 -14V14M-6 7L0 14L6 7";

export function drawGravity(context: CanvasRenderingContext2D, camera: Camera, tilt: number): void {
  context.save();
  context.translate(camera.width - INSET[0], INSET[1]);
  const dial = circlePath([0, 0], RADIUS);
  context.fillStyle = colour("surface");
  context.fill(dial);
  stroke(context, dial, { colour: "line" });
  Object.assign(context, { fillStyle: colour("text"), textAlign: "center" });
  context.fillText("gravity", 0, RADIUS + 15);
  if (tilt !== 0) context.fillText(`tilt ${Number(tilt.toFixed(1))}°`, 0, RADIUS + 31);
  context.rotate((-tilt * Math.PI) / 180);
  stroke(context, new Path2D(ARROW), { colour: "text", width: 2 });
  context.restore();
}

/** The scale bar, and the mark of a stretched view. They are on the canvas, so that a video has them. */
import { roundNumber, withUnit } from "../numbers";
import type { Setting } from "../worker/types";
import type { Camera } from "./camera";
import { colour, pathThrough, stroke, writeLabel } from "./canvas";

const LONGEST_BAR = 120;
const MARGIN = 14;
/** That of the line that they share, in pixels. */
export const SCALE_HEIGHT = 32;

export function drawScale(
  context: CanvasRenderingContext2D,
  camera: Camera,
  { scene, scenery }: Setting,
  isAtTop: boolean,
): void {
  const pixelsPerLength = camera.scale / scenery.width;
  const length = roundNumber(Math.min(LONGEST_BAR, camera.width / 5) / pixelsPerLength);
  const [right, y] = [camera.width - MARGIN, isAtTop ? SCALE_HEIGHT - 9 : camera.height - MARGIN];
  const left = right - length * pixelsPerLength;
  const bar = pathThrough([
    [left, y - 8],
    [left, y - 2],
    [right, y - 2],
    [right, y - 8],
  ]);
  stroke(context, bar, { colour: "surface", width: 5, alpha: 0.8 });
  stroke(context, bar, { colour: "text", width: 1.5 });
  context.save();
  Object.assign(context, { fillStyle: colour("text"), textAlign: "right" });
  writeLabel(context, withUnit(length, scene.units?.length), left - 7, y);
  context.restore();
  if (camera.stretch !== 1) markStretch(context, camera.stretch, y);
}

function markStretch(context: CanvasRenderingContext2D, stretch: number, baseline: number): void {
  const text = `Heights stretched ×${stretch}`;
  context.save();
  Object.assign(context, { font: `bold ${context.font}`, fillStyle: colour("text") });
  context.beginPath();
  context.roundRect(10, baseline - 17, context.measureText(text).width + 20, 25, 7);
  context.fill();
  context.fillStyle = colour("surface");
  context.fillText(text, 20, baseline);
  context.restore();
}

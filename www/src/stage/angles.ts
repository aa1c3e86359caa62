/** Marks each contact point with its measured angle and, dashed, the predicted one. */
import type { Frame } from "../worker/types";
import type { Camera } from "./camera";
import { colour, pathThrough, stroke } from "./canvas";

export function drawAngles(context: CanvasRenderingContext2D, camera: Camera, frame: Frame): void {
  const { contacts } = frame.measurements;
  const length = Math.min(54, camera.width / 12);
  const labelled: [number, number][] = [];
  for (const [index, contact] of contacts.entries()) {
    const mark = frame.marks[index];
    if (!mark) continue;
    const [x, y] = camera.toScreen([contact.x, contact.y]);
    const ray = (angle: number): Path2D =>
      pathThrough([
        [x, y],
        [x + length * Math.cos(angle), y - length * Math.sin(angle)],
      ]);
    const arc = new Path2D();
    arc.arc(x, y, 0.4 * length, -mark.wall, -mark.measured, mark.measured > mark.wall);
    stroke(context, arc, { colour: "text", width: 1.2 });
    stroke(context, ray(mark.measured), { colour: "text", width: 1.2 });
    if (!contact.pinned) stroke(context, ray(mark.predicted), { colour: "theory", width: 2, dash: [3, 5] });

    const label = `${contact.angle.toFixed(1)}° (${contact.pinned ? "pinned" : `${contact.predicted.toFixed(1)}°`})`;
    const half = context.measureText(label).width / 2;
    const outward = x - Math.sign(Math.cos(mark.wall)) * 0.6 * half;
    const centre =
      x < 0 || x > camera.width ? outward : Math.max(half + 4, Math.min(camera.width - half - 4, outward));
    const baseline = y + (contact.y > 0.995 ? -12 : 46);
    if (labelled.some(([x, y]) => Math.abs(x - centre) < 2 * half + 8 && Math.abs(y - baseline) < 16))
      continue;
    labelled.push([centre, baseline]);
    context.fillStyle = colour("text");
    context.fillText(label, centre - half, baseline);
  }
}

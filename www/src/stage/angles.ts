/** Marks each contact point with its measured angle and, dashed, the predicted one. */
import type { Frame, Mark, Measurements, Scenery } from "../worker/types";
import type { Camera } from "./camera";
import { colour, pathThrough, stroke, writeLabel } from "./canvas";

function acrossAxis({ point: [x, y], wall, measured, predicted }: Mark): Mark {
  return {
    point: [-x, y],
    wall: Math.PI - wall,
    measured: Math.PI - measured,
    predicted: Math.PI - predicted,
  };
}

/** Two lines. Round an edge, the angle with the wet face can pass 180°, and would only puzzle. */
function labelOf({ angle, predicted, pinned }: Measurements["contacts"][number]): [string, string] {
  if (pinned && angle > 180) return ["pinned", "on edge"];
  return [`${angle.toFixed(1)}°`, pinned ? "pinned" : `theory ${predicted.toFixed(1)}°`];
}

export function drawAngles(
  context: CanvasRenderingContext2D,
  camera: Camera,
  frame: Frame,
  { height, sides }: Scenery,
): void {
  let { marks } = frame;
  let { contacts } = frame.measurements;
  if (sides === "axis") {
    marks = [...marks.map(acrossAxis).reverse(), ...marks];
    contacts = [...[...contacts].reverse(), ...contacts];
  }
  const longest = Math.min(54, camera.width / 12);
  const pixels = marks.map((mark) => camera.toScreen(mark.point));
  const labelled: [x: number, y: number, half: number][] = [];
  // Where labels crowd, the two outermost come first.
  const entries = [...contacts.entries()];
  for (const [index, contact] of [...entries.splice(-1), ...entries]) {
    const mark = marks[index];
    if (!mark) continue;
    const [x, y] = camera.toScreen(mark.point);
    // Marks that crowd each other, as between pillars, are drawn smaller.
    const others = [pixels[index - 1], pixels[index + 1]].filter((pixel) => pixel !== undefined);
    const length = Math.min(longest, ...others.map((other) => 0.6 * Math.hypot(other[0] - x, other[1] - y)));
    // The directions as they look, so that the marks still lie along a stretched outline.
    const [wall = 0, measured = 0, predicted = 0] = [mark.wall, mark.measured, mark.predicted].map((angle) =>
      Math.atan2(camera.stretch * Math.sin(angle), Math.cos(angle)),
    );
    const ray = (angle: number): Path2D =>
      pathThrough([
        [x, y],
        [x + length * Math.cos(angle), y - length * Math.sin(angle)],
      ]);
    const arc = new Path2D();
    arc.arc(x, y, 0.4 * length, -wall, -measured, mark.measured > mark.wall);
    stroke(context, arc, { colour: "text", width: 1.2 });
    stroke(context, ray(measured), { colour: "text", width: 1.2 });
    if (!contact.pinned) stroke(context, ray(predicted), { colour: "theory", width: 2, dash: [3, 5] });

    const [label, remark] = labelOf(contact);
    const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = context.measureText(remark);
    const [half, line] = [width / 2, fontBoundingBoxAscent + fontBoundingBoxDescent];
    // A round body may hang or stand in a tube, so its labels go beside it, away from the axis.
    const isRound = sides === "axis";
    const outward = isRound
      ? x + Math.sign(mark.point[0]) * (half + 16)
      : x - Math.sign(Math.cos(mark.wall)) * 0.6 * half;
    const centre =
      x < 0 || x > camera.width ? outward : Math.max(half + 4, Math.min(camera.width - half - 4, outward));
    const below = y + (mark.point[1] > 0.995 * height ? -12 - line : (isRound ? 11 : 27) + line);
    // The floor may be too near the stage's edge to leave room for it.
    const baseline = below + line > camera.height - 4 ? Math.min(below, y + 6 + line) : below;
    if (
      labelled.some(
        ([x, y, own]) => Math.abs(x - centre) < half + own + 8 && Math.abs(y - baseline) < 2 * line,
      )
    )
      continue;
    labelled.push([centre, baseline, half]);
    context.fillStyle = colour("text");
    writeLabel(context, label, centre - context.measureText(label).width / 2, baseline);
    if (!contact.pinned) context.fillStyle = colour("theory");
    writeLabel(context, remark, centre - half, baseline + line);
  }
}

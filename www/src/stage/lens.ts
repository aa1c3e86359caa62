/** A magnified view of one node's median: its shells, with each arc's phase and weight. */
import { brief } from "../numbers";
import type { Lens, Point, Setting } from "../worker/types";
import { Camera } from "./camera";
import { circlePath, pathThrough, stroke } from "./canvas";
import { drawPicture, type Picture } from "./picture";

const PHASE_COLOURS = { liquid: "interface", vapour: "dry", solid: "solid-edge" };

/** Between the node and the lens, and between the lens and the stage's edge, in pixels. */
const [GAP, MARGIN] = [34, 6];

/** Over the node if there is room, or else under it, or else beside it. It keeps below `top`. */
function placeLens([x, y]: Point, radius: number, stage: Camera, top: number): Point {
  const within = (value: number, from: number, to: number): number =>
    Math.min(to - radius - MARGIN, Math.max(from + radius + MARGIN, value));
  const away = radius + GAP;
  const level = [y - away, y + away].find((level) => level === within(level, top, stage.height));
  if (level !== undefined) return [within(x, 0, stage.width), level];
  return [within(x > stage.width / 2 ? x - away : x + away, 0, stage.width), within(y, top, stage.height)];
}

export function drawLens(
  context: CanvasRenderingContext2D,
  stage: Camera,
  picture: Picture,
  lens: Lens,
  top: number,
): void {
  const radius = Math.min(150, stage.width / 4.6, stage.height / 3.6);
  const [x, y] = stage.toScreen(lens.node);
  const centre = placeLens([x, y], radius, stage, top);
  stroke(context, circlePath([x, y], 1.35 * lens.reach * stage.scale, stage.stretch), { colour: "text" });
  stroke(context, pathThrough([[x, y], centre]), { colour: "muted" });

  const camera = Object.assign(new Camera(), {
    width: 2 * radius,
    height: 2 * radius,
    centre: lens.node,
    scale: radius / (1.35 * lens.reach),
  });
  const through = (ends: [number, number][]): Path2D => pathThrough(ends.map((end) => camera.toScreen(end)));
  context.save();
  context.clip(circlePath(centre, radius));
  context.translate(centre[0] - radius, centre[1] - radius);
  drawPicture(context, camera, { setting: picture.setting, frame: picture.frame });
  for (const ends of lens.continuation)
    stroke(context, through(ends), { colour: "interface", alpha: 0.6, dash: [2, 5], width: 2 });
  const heaviest = Math.max(...lens.arcs.map((arc) => arc.weight));
  context.lineCap = "butt";
  for (const arc of lens.arcs) {
    stroke(context, through(arc.ends), {
      colour: PHASE_COLOURS[arc.phase],
      width: 1 + (8 * arc.weight) / heaviest,
    });
  }
  // The new interface touches this circle.
  stroke(context, circlePath([radius, radius], Math.abs(lens.median) * camera.scale), {
    colour: "theory",
    width: 2,
  });
  stroke(context, circlePath([radius, radius], 1.5), { colour: "text", width: 3 });
  context.restore();
  stroke(context, circlePath(centre, radius), { colour: "text", width: 1.5 });
}

export function lensReading(lens: Lens | undefined, { scene, methods }: Setting): string {
  const { grid } = scene;
  const withLens = methods.filter(({ hasLens, refusal }) => hasLens && !refusal).map(({ method }) => method);
  if (withLens.length === 0) return "The lens shows a median filter, and none can take this scene.";
  if (!withLens.includes(scene.method))
    return `The lens shows a median filter: choose ${withLens.join(" or ")}.`;
  if (!lens) return "Point at the interface to see the median there.";
  const shares = Object.keys(PHASE_COLOURS).flatMap((phase) => {
    const share = lens.arcs.reduce((sum, arc) => sum + (arc.phase === phase ? arc.weight : 0), 0);
    return share > 0 ? [`${phase} ${Math.round(100 * share)}%`] : [];
  });
  const median = `${lens.saturated ? "beyond " : ""}${brief(lens.median * grid, 2)}`;
  return `Weight: ${shares.join(", ")}. The level set here is ${brief(lens.before * grid, 2)} cells, and its median is ${median}.`;
}

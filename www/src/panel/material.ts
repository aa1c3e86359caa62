/** σ(θ) with its Wulff shape, and the kernel's weights. */
import { byId } from "../dom";
import { brief } from "../numbers";
import type { Session } from "../session";
import { colour, onAppearance, pathThrough, stroke, surface } from "../stage/canvas";
import type { Point, Setting } from "../worker/types";

type Polar = [number, number, ...number[]];

/** Draws axes, and returns what places points so that all of `points` fit. */
function axes(context: CanvasRenderingContext2D, points: Polar[]): (point: Polar) => Point {
  const { clientWidth: width, clientHeight: height } = context.canvas;
  const scale = Math.min(
    ...points
      .map(([x, y]) => 0.45 * Math.min(width / Math.abs(x), height / Math.abs(y)))
      .filter((fit) => fit > 0),
  );
  stroke(context, new Path2D(`M0 ${height / 2}H${width}M${width / 2} 0V${height}`), { colour: "line" });
  return ([x, y]) => [width / 2 + x * scale, height / 2 - y * scale];
}

function drawTension({ tension: [polar, wulff] }: Setting): void {
  const context = surface(byId("wulff"));
  const place = axes(context, polar);
  context.fillStyle = colour("liquid-bottom");
  context.fill(pathThrough(wulff.map(place)));
  stroke(context, pathThrough([...polar, ...polar.slice(0, 1)].map(place)), { colour: "dry", width: 2 });
}

function drawKernel({ kernel }: Setting): void {
  const [context, arcs] = [surface(byId("kernel")), kernel.flat()];
  const place = axes(context, arcs);
  const heaviest = Math.max(...arcs.map((arc) => arc[2]));
  for (const shell of kernel) {
    for (const [index, arc] of shell.entries()) {
      const path = pathThrough([arc, shell[(index + 1) % shell.length] ?? arc].map(place));
      stroke(context, path, { colour: "accent", width: 0.5 + (9 * arc[2]) / heaviest });
    }
  }
  const reach = brief(Math.max(...arcs.map(([x, y]) => Math.hypot(x, y))), 2);
  byId("kernel-caption").textContent = arcs.length
    ? `The kernel’s shells, thicker where they weigh more. They reach ${reach} cells.`
    : "This method has no kernel.";
}

export function connectMaterial(session: Session): void {
  const section = byId<HTMLDetailsElement>("material");
  const redraw = (): void => {
    if (!section.open || !session.setting) return;
    drawTension(session.setting);
    drawKernel(session.setting);
  };
  session.sceneChanged.listen(redraw);
  onAppearance(section, redraw);
}

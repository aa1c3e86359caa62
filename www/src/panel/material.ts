/** σ(θ) with its Wulff shape, and the kernel's weights. */
import { byId } from "../dom";
import { brief } from "../numbers";
import type { Session } from "../session";
import { onAppearance, pathThrough, stroke, surface } from "../stage/canvas";
import type { Setting } from "../worker/types";
import { axes, drawTension } from "./wulff";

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
    drawTension(byId("wulff"), session.setting);
    drawKernel(session.setting);
  };
  session.sceneChanged.listen(redraw);
  onAppearance(section, redraw);
}

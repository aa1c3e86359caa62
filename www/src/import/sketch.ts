/** A small plot of a line of points, which need not run from left to right, or a polar plot of σ(θ). */
import { create } from "../dom";
import { brief } from "../numbers";
import { circlePath, colour, onAppearance, pathThrough, stroke, surface } from "../stage/canvas";
import type { Point } from "../worker/types";

const MARGIN = { left: 70, right: 10, top: 10, bottom: 24 };

interface Span {
  least: number;
  length: number;
}

function spanOf(values: number[]): Span {
  const least = values.reduce((a, b) => Math.min(a, b));
  return { least, length: values.reduce((a, b) => Math.max(a, b)) - least };
}

export interface Sketched {
  points: Point[];
  unit: string;
  /** As the option `as` names it. A drop keeps its proportions, and a profile is stretched to fill the plot. */
  role: string;
  /** The Wulff shape of a tension, once it is known. */
  wulff?: Point[];
}

export class Sketch {
  readonly element: HTMLElement;
  private readonly canvas = create("canvas", { role: "img" });
  private readonly caption = create("figcaption");
  private sketched?: Sketched;

  constructor(
    id: string,
    private readonly title: string,
  ) {
    this.canvas.ariaLabel = title;
    this.element = create("figure", { id, hidden: true }, this.caption, this.canvas);
    onAppearance(this.canvas, () => this.draw());
  }

  show(sketched: Sketched | undefined): void {
    this.sketched = sketched?.points.length ? sketched : undefined;
    this.element.hidden = !this.sketched;
    this.draw();
  }

  private draw(): void {
    if (!this.sketched || this.canvas.clientWidth === 0) return;
    const { role, unit } = this.sketched;
    const remark = role === "tension" ? this.drawPolar(this.sketched) : this.drawLine(this.sketched);
    this.caption.textContent = `${this.title}${unit && `, in ${unit}`}${remark}`;
  }

  /** The rows are dots, as nothing lies between them. Returns what the caption adds. */
  private drawPolar({ points, wulff }: Sketched): string {
    const reach = spanOf([...points, ...(wulff ?? [])].map((point) => Math.hypot(...point)));
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const radius = height / 2 - MARGIN.top;
    const scale = radius / (reach.least + reach.length);
    const onCanvas = ([x, y]: Point): Point => [width / 2 + scale * x, height / 2 - scale * y];

    const context = surface(this.canvas);
    const axes = new Path2D(`M${width / 2} ${MARGIN.top}v${2 * radius}m${-radius} ${-radius}h${2 * radius}`);
    axes.addPath(circlePath(onCanvas([0, 0]), radius));
    stroke(context, axes, { colour: "muted", alpha: 0.4 });
    if (wulff) stroke(context, pathThrough(wulff.map(onCanvas)), { colour: "interface", width: 1.5 });
    context.fillStyle = colour("solid-edge");
    for (const point of points) context.fill(circlePath(onCanvas(point), points.length > 48 ? 1.2 : 2.5));
    Object.assign(context, { fillStyle: colour("muted"), textBaseline: "middle" });
    context.fillText(brief(reach.least + reach.length, 4), width / 2 + radius + 6, height / 2);
    return wulff ? ": σ(θ) and its Wulff shape" : ": σ(θ)";
  }

  /** Returns what the caption adds. */
  private drawLine({ points, role }: Sketched): string {
    const isDrop = role === "drop";
    const [across, up] = [spanOf(points.map(([x]) => x)), spanOf(points.map(([, y]) => y))];
    const width = this.canvas.clientWidth - MARGIN.left - MARGIN.right;
    const height = this.canvas.clientHeight - MARGIN.top - MARGIN.bottom;
    let xScale = width / (across.length || 1);
    let yScale = up.length > 0 ? height / up.length : xScale;
    if (isDrop) xScale = yScale = Math.min(xScale, yScale);
    const bottom = MARGIN.top + (height + yScale * up.length) / 2;
    const onCanvas = ([x, y]: Point): Point => [
      MARGIN.left + xScale * (x - across.least),
      bottom - yScale * (y - up.least),
    ];

    const context = surface(this.canvas);
    stroke(context, pathThrough(points.map(onCanvas)), {
      colour: isDrop ? "interface" : "solid-edge",
      width: 1.5,
    });
    const label = (value: number, x: number, y: number, textAlign: CanvasTextAlign): void => {
      Object.assign(context, { fillStyle: colour("muted"), textAlign, textBaseline: "middle" });
      context.fillText(brief(value, 5), x, y, MARGIN.left - 8);
    };
    label(across.least, MARGIN.left, bottom + 15, "left");
    label(across.least + across.length, MARGIN.left + xScale * across.length, bottom + 15, "right");
    label(up.least, MARGIN.left - 6, bottom, "right");
    if (yScale * up.length > 14)
      label(up.least + up.length, MARGIN.left - 6, bottom - yScale * up.length, "right");

    return yScale === xScale ? "" : `; heights are drawn ×${brief(yScale / xScale, 2)}`;
  }
}

/** A small plot of a line of points, which need not run from left to right. */
import { create } from "../dom";
import { brief } from "../numbers";
import { colour, onAppearance, pathThrough, stroke, surface } from "../stage/canvas";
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
  /** A drop keeps its proportions. A profile is stretched to fill the plot. */
  isDrop: boolean;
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
    const { points, unit, isDrop } = this.sketched;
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

    const stretch = yScale === xScale ? "" : `; heights are drawn ×${brief(yScale / xScale, 2)}`;
    this.caption.textContent = `${this.title}${unit && `, in ${unit}`}${stretch}`;
  }
}

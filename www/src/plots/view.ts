/** A chart on the screen, with a read-out under the pointer, a finger or the arrow keys. */
import { create } from "../dom";
import { brief } from "../numbers";
import { type Chart, type Place, readingAt } from "./chart";
import { Drawing } from "./drawing";
import { element } from "./svg";

/** The page's usual size of type. A plot grows with larger type. */
const USUAL_FONT_SIZE = 14;
const STEPS_WITH_SHIFT = 10;

/** Steps in x and in rows. */
const KEYS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
  Home: [Number.MIN_SAFE_INTEGER, 0],
  End: [Number.MAX_SAFE_INTEGER, 0],
};

/** "Base: 2.5 mm", from the title "Base, mm". */
function inWords([title, value]: [string, number]): string {
  const [name, unit = ""] = title.split(/, (.*)/s);
  return `${name}: ${brief(value, 5)}${unit && unit !== "°" ? " " : ""}${unit}`;
}

export class View {
  private readonly svg = element("svg", { "aria-hidden": "true" });
  private readonly cursor = element("g", { stroke: "none", "stroke-width": 1 });
  private readonly readOut = create("div", { className: "read-out", role: "status" });
  readonly root = create(
    "div",
    { className: "chart", role: "application", tabIndex: 0 },
    this.svg,
    this.readOut,
  );
  private chart?: Chart;
  private drawing?: Drawing;
  private zoom = 1;
  /** What is read: whatever lies under a pointer, or a place that keys chose. */
  private target?: PointerEvent | Place;

  constructor() {
    const { root } = this;
    // Not at once: a redraw may resize something, which is an error while observers are being told.
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(root);
    root.addEventListener("pointermove", (event) => this.read(event));
    root.addEventListener("pointerdown", (event) => {
      root.focus({ preventScroll: true });
      this.read(event);
    });
    // A finger hides what it points at, so its reading stays when it lifts.
    root.addEventListener("pointerleave", ({ pointerType }) =>
      this.read(pointerType === "touch" ? this.place() : undefined),
    );
    root.addEventListener("blur", () => this.read(undefined));
    root.addEventListener("keydown", (event) => this.move(event));
  }

  show(chart: Chart): void {
    this.chart = chart;
    this.root.ariaLabel = `Plot: ${chart.y.title} against ${chart.x.title}. Arrow keys read its values.`;
    this.draw();
  }

  private draw(): void {
    const { root, chart } = this;
    if (!chart || root.clientWidth === 0) return;
    this.zoom = Number.parseFloat(getComputedStyle(root).fontSize) / USUAL_FONT_SIZE;
    const [width, height] = [root.clientWidth / this.zoom, root.clientHeight / this.zoom];
    this.drawing = new Drawing(chart, width, height, (name) => `var(--${name})`);
    this.svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.drawing.group.append(...this.drawing.stageMark());
    this.svg.replaceChildren(this.drawing.group, this.cursor);
    this.read(this.target);
  }

  private place(): Place | undefined {
    const { target } = this;
    if (!(target instanceof PointerEvent)) return target;
    const { left, top } = this.root.getBoundingClientRect();
    return this.drawing?.placeNear((target.clientX - left) / this.zoom, (target.clientY - top) / this.zoom);
  }

  /** The first key reads the latest values. */
  private move(event: KeyboardEvent): void {
    const [steps, { chart }] = [KEYS[event.key], this];
    if (!steps || !chart || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const last = {
      index: chart.x.values.length - 1,
      row: "field" in chart ? chart.field.rows.length - 1 : 0,
    };
    const from = this.place() ?? (event.key.startsWith("Arrow") ? undefined : last);
    const stride = event.shiftKey ? STEPS_WITH_SHIFT : 1;
    const within = (value: number, greatest: number): number => Math.max(0, Math.min(greatest, value));
    this.read(
      from
        ? {
            index: within(from.index + stride * steps[0], last.index),
            row: within(from.row + stride * steps[1], last.row),
          }
        : last,
    );
  }

  private read(target: PointerEvent | Place | undefined): void {
    this.target = target;
    const [place, { chart, drawing, readOut }] = [this.place(), this];
    const reading =
      place && chart ? readingAt(chart, place).filter(([, value]) => Number.isFinite(value)) : [];
    this.cursor.replaceChildren(...((place && drawing?.cursor(place)) ?? []));
    readOut.className = `read-out ${(place && drawing?.cornerAwayFrom(place)) ?? ""}`;
    const words = reading.map(inWords).join("\n");
    // A screen reader would say it again at every frame.
    if (readOut.textContent !== words) readOut.textContent = words;
  }
}

/** Line plots in the theme's colours. */
import UPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { brief } from "../numbers";
import type { Session } from "../session";
import { circlePath, colour, onAppearance } from "../stage/canvas";

const MOST_TICKS = 30;
const REDRAW_MILLISECONDS = 120;

export type Columns = [number[], ...(number | null)[][]];

export interface Line {
  colour: string;
  dash?: number[];
}

/** uPlot adds up its ticks with rounding, and never gets to the end of a range that is as narrow as rounding. */
function ticks(_plot: UPlot, _axis: number, least: number, greatest: number, step: number): number[] {
  const first = Math.ceil(least / step);
  const count = Math.min(MOST_TICKS, Math.floor(greatest / step) - first + 1);
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}

function axis(size: number, more: UPlot.Axis = {}): UPlot.Axis {
  const label = (value: number): string =>
    value !== 0 && Math.abs(value) < 1e-3 ? Number(value.toPrecision(2)).toExponential() : brief(value, 6);
  return {
    size,
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("line"), width: 1 },
    ticks: { show: false },
    values: (_, splits) => splits.map((value) => (value === null ? "" : label(value))),
    ...more,
  };
}

function linearAxes(): UPlot.Axis[] {
  return [axis(28, { space: 70, splits: ticks }), axis(62, { splits: ticks })];
}

function logarithmicAxes(): UPlot.Axis[] {
  return [axis(28, { splits: (plot) => [...plot.data[0]], filter: (_, splits) => splits }), axis(62)];
}

/** Adds a plot to `parent`, and returns the function that gives it data, and perhaps another title. */
function mount(
  parent: HTMLElement,
  options: Omit<UPlot.Options, "width">,
  empty: unknown,
): (data: unknown, title?: string) => void {
  const size = (): { width: number; height: number } => ({
    width: parent.clientWidth || 300,
    height: options.height,
  });
  const plain = { legend: { show: false }, cursor: { show: false } };
  // uPlot's types leave out the data of a path.
  const plot = new UPlot({ ...options, ...plain, ...size() }, empty as UPlot.AlignedData, parent);
  onAppearance(parent, () => plot.setSize(size()));
  const heading = plot.root.querySelector(".u-title") as HTMLElement;
  return (data, text = options.title) => {
    heading.textContent = text ?? "";
    plot.setData(data as UPlot.AlignedData);
  };
}

/** A plot of lines that share their x, which rises. */
export function addPlot(
  parent: HTMLElement,
  title: string,
  lines: Line[],
  isLogarithmic = false,
): (data: Columns, title?: string) => void {
  const options: Omit<UPlot.Options, "width"> = {
    title,
    height: isLogarithmic ? 220 : 130,
    scales: isLogarithmic
      ? { x: { time: false, distr: 3, range: (_, low, high) => [low / 1.3, high * 1.3] }, y: { distr: 3 } }
      : { x: { time: false } },
    axes: isLogarithmic ? logarithmicAxes() : linearAxes(),
    series: [
      {},
      ...lines.map((line) => ({
        stroke: () => colour(line.colour),
        width: 1.6,
        dash: line.dash,
        points: { show: isLogarithmic },
      })),
    ],
  };
  return mount(parent, options, [[], ...lines.map(() => [])]);
}

/** Wide enough that the noise in a steady value does not fill the plot. */
function withMargins(low: number, high: number): [number, number] {
  const margin = Math.max(0.1 * (high - low), 0.03 * Math.abs(high)) || 1;
  return [low - margin, high + margin];
}

/** A plot of one path, which may turn back in x. Its last point is marked. */
export function addPathPlot(
  parent: HTMLElement,
  title: string,
): (x: number[], y: number[], title?: string) => void {
  const facets = [
    { scale: "x", auto: true },
    { scale: "y", auto: true },
  ];
  const scale: UPlot.Scale = { time: false, range: (_, low, high) => withMargins(low, high) };
  const stroke = (): string => colour("accent");
  const mark = (plot: UPlot): void => {
    const [x, y] = (plot.data[1] as unknown as number[][]).map((values) => values.at(-1));
    if (x === undefined || y === undefined) return;
    plot.ctx.fillStyle = colour("dry");
    plot.ctx.fill(circlePath([plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)], 4 * UPlot.pxRatio));
  };
  const options: Omit<UPlot.Options, "width"> = {
    title,
    height: 190,
    mode: 2,
    scales: { x: scale, y: scale },
    axes: linearAxes(),
    series: [{}, { facets, stroke, width: 1.6 }],
    hooks: { draw: [mark] },
  };
  const setData = mount(parent, options, [null, [[], []]]);
  return (x, y, text) => setData([null, [x, y]], text);
}

/** Plots are costly, so they are drawn only while they can be seen, and not at every frame. */
export function redrawWhileOpen(section: HTMLDetailsElement, session: Session, redraw: () => void): void {
  let timer = 0;
  const redrawIfOpen = (): void => {
    timer = 0;
    if (section.open) redraw();
  };
  session.frameChanged.listen(() => {
    if (section.open && !timer) timer = setTimeout(redrawIfOpen, REDRAW_MILLISECONDS);
  });
  section.addEventListener("toggle", redrawIfOpen);
}

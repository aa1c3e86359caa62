/** Plots in the theme's colours. */
import UPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { brief } from "../numbers";
import type { Session } from "../session";
import { circlePath, colour, onAppearance } from "../stage/canvas";
import type { Frame } from "../worker/types";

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

function label(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3
    ? Number(value.toPrecision(2)).toExponential()
    : brief(value, 6);
}

/** 100 for 2, and 10⁶ for 6. */
function powerLabel(exponent: number): string {
  if (!Number.isInteger(exponent) || Math.abs(exponent) < 3) return brief(10 ** exponent, 2);
  return `10${String(exponent).replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".charAt("0123456789-".indexOf(sign)))}`;
}

function axis(size: number, more: UPlot.Axis = {}): UPlot.Axis {
  return {
    size,
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("line"), width: 1 },
    ticks: { show: false },
    values: (_, splits) => splits.map((value) => (value === null ? "" : label(value))),
    ...more,
  };
}

/** While `holdsExponents`, its values are powers of ten, and it marks whole ones if it spans a few. */
function evenAxis(size: number, space: number, holdsExponents = (): boolean => false): UPlot.Axis {
  return axis(size, {
    space,
    splits: (plot, index, least, greatest, step) =>
      ticks(
        plot,
        index,
        least,
        greatest,
        holdsExponents() && greatest - least > 1.5 ? Math.ceil(step) : step,
      ),
    values: (_, splits) => splits.map(holdsExponents() ? powerLabel : label),
  });
}

function linearAxes(hasExponentsInX?: () => boolean): UPlot.Axis[] {
  return [evenAxis(28, 70, hasExponentsInX), evenAxis(62, 30)];
}

/** The frames that an axis has a place for, with their times, or on a logarithmic one their exponents. */
export function timeAxis(
  all: readonly Frame[],
  isLogarithmic: boolean,
): { frames: Frame[]; times: number[] } {
  const frames = all.filter(({ measurements }) => !isLogarithmic || measurements.time > 0);
  const times = frames.map(({ measurements: { time } }) => (isLogarithmic ? Math.log10(time) : time));
  return { frames, times };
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

/** A plot of lines that share their x, which rises. With `hasExponents`, the data give each x as a power of ten. */
export function addPlot(
  parent: HTMLElement,
  title: string,
  lines: Line[],
  isLogarithmic = false,
): (data: Columns, title?: string, hasExponents?: boolean) => void {
  let hasExponentsInX = false;
  const options: Omit<UPlot.Options, "width"> = {
    title,
    height: isLogarithmic ? 220 : 130,
    scales: isLogarithmic
      ? { x: { time: false, distr: 3, range: (_, low, high) => [low / 1.3, high * 1.3] }, y: { distr: 3 } }
      : { x: { time: false } },
    axes: isLogarithmic ? logarithmicAxes() : linearAxes(() => hasExponentsInX),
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
  const setData = mount(parent, options, [[], ...lines.map(() => [])]);
  return (data, text, hasExponents = false) => {
    hasExponentsInX = hasExponents;
    setData(data, text);
  };
}

/** What an image spans: from 0 to `width` across, and from the first of `times` up to the last. */
interface Span {
  title: string;
  width: number;
  times: number[];
  isLogarithmic: boolean;
  /** The time at which a line is ruled across it. */
  marked?: number;
}

/** A plot of an image, against time. */
export function addImagePlot(parent: HTMLElement, image: () => CanvasImageSource): (span: Span) => void {
  let shown: Span | undefined;
  const draw = (plot: UPlot): void => {
    const { left, top, width, height } = plot.bbox;
    plot.ctx.drawImage(image(), left, top, width, height);
    if (shown?.marked === undefined) return;
    plot.ctx.fillStyle = colour("dry");
    plot.ctx.fillRect(left, plot.valToPos(shown.marked, "y", true) - UPlot.pxRatio, width, 2 * UPlot.pxRatio);
  };
  const scale: UPlot.Scale = { time: false, range: (_, low, high) => [low, high > low ? high : low + 1] };
  const options: Omit<UPlot.Options, "width"> = {
    title: " ",
    height: 200,
    padding: [8, 14, 0, 0],
    scales: { x: scale, y: scale },
    axes: [evenAxis(28, 60), evenAxis(52, 24, () => shown?.isLogarithmic ?? false)],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw] },
  };
  const setData = mount(parent, options, [[], []]);
  return (span) => {
    shown = span;
    const { title, width, times } = span;
    setData(
      [
        [0, width],
        [times[0] ?? 0, times.at(-1) ?? 0],
      ],
      title,
    );
  };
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

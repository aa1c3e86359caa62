/** Line plots in the theme's colours. */
import UPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { brief } from "../numbers";
import { colour, onAppearance } from "../stage/canvas";

const MOST_TICKS = 30;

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

/** Adds a plot to `parent`, and returns the function that gives it data, and perhaps another title. */
export function addPlot(
  parent: HTMLElement,
  title: string,
  lines: Line[],
  isLogarithmic = false,
): (data: Columns, title?: string) => void {
  const axis = (size: number, label: (value: number) => string, more: UPlot.Axis = {}): UPlot.Axis => ({
    size,
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("line"), width: 1 },
    ticks: { show: false },
    values: (_, splits) => splits.map((value) => (value === null ? "" : label(value))),
    ...more,
  });
  const short = (value: number): string =>
    value !== 0 && Math.abs(value) < 1e-3 ? Number(value.toPrecision(2)).toExponential() : brief(value, 6);
  const size = (): { width: number; height: number } => ({
    width: parent.clientWidth || 300,
    height: isLogarithmic ? 220 : 130,
  });
  const options: UPlot.Options = {
    ...size(),
    title,
    legend: { show: false },
    cursor: { show: false },
    scales: isLogarithmic
      ? { x: { time: false, distr: 3, range: (_, low, high) => [low / 1.3, high * 1.3] }, y: { distr: 3 } }
      : { x: { time: false } },
    axes: [
      axis(
        28,
        short,
        isLogarithmic
          ? { splits: (plot) => [...plot.data[0]], filter: (_, splits) => splits }
          : { space: 70, splits: ticks },
      ),
      axis(62, short, isLogarithmic ? {} : { splits: ticks }),
    ],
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
  const plot = new UPlot(options, [[], ...lines.map(() => [])], parent);
  onAppearance(parent, () => plot.setSize(size()));
  const heading = plot.root.querySelector(".u-title") as HTMLElement;
  return (data, text = title) => {
    heading.textContent = text;
    plot.setData(data);
  };
}

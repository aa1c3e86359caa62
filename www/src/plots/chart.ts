/** What a plot shows, apart from how it is drawn. */

/** A value that is missing is NaN. */
export interface Quantity {
  title: string;
  values: ArrayLike<number>;
}

export interface Axis {
  title: string;
  isLogarithmic?: boolean;
  /** By default, that of the data, with margins. */
  range?: [number, number];
  /** The least margin, as a share of the values. It keeps the noise in a steady value from filling the plot. */
  leastMargin?: number;
  /** By default, round numbers. */
  ticks?: number[];
}

export type Colour = "text" | "muted" | "line" | "accent" | "dry" | "interface";

/** An entry of the legend. */
export interface Key {
  title: string;
  colour: Colour;
  isDashed?: boolean;
}

export type Line = Quantity & Key;

interface Common {
  /** Heads the enlarged plot, and names its files. */
  title: string;
  x: Axis & Quantity;
  /** The index of the point or the row that is on the stage. */
  marked?: number;
}

export interface LineChart extends Common {
  y: Axis;
  lines: Line[];
  legend: Key[];
  hasDots?: boolean;
  /** For a path, which may turn back in x: what runs along it. */
  along?: Quantity;
}

/** A quantity over x and y, with a row for each y. It is blank where it is 0. */
export interface FieldChart extends Common {
  y: Axis & Quantity;
  field: { title: string; rows: Float32Array[]; greatest: number };
}

export type Chart = LineChart | FieldChart;

/** A place in a chart's data: the index of an x, and in a field that of a row. */
export interface Place {
  index: number;
  row: number;
}

export const valueAt = ({ values }: Quantity, index: number): number => values[index] ?? Number.NaN;

/** The numbers at one place, each with its title. */
export function readingAt(chart: Chart, { index, row }: Place): [string, number][] {
  const read = (quantity: Quantity, at = index): [string, number] => [quantity.title, valueAt(quantity, at)];
  if ("field" in chart) {
    const { title, rows } = chart.field;
    // A Float32 has no more digits.
    const value = Number(rows[row]?.[index]?.toPrecision(7));
    return [read(chart.y, row), read(chart.x), [title, value]];
  }
  return [...(chart.along ? [chart.along] : []), chart.x, ...chart.lines].map((quantity) => read(quantity));
}

/** A row for each place. Titles hold the scene's units, which must not become cells or formulas of their own. */
export function toCsv(chart: Chart): string {
  const heading = (title: string): string => `"${title.replace(/[";\p{Cc}]/gu, " ")}"`;
  const lines = [readingAt(chart, { index: 0, row: 0 }).map(([title]) => heading(title))];
  for (let row = 0; row < ("field" in chart ? chart.field.rows.length : 1); row++) {
    for (let index = 0; index < chart.x.values.length; index++) {
      lines.push(
        readingAt(chart, { index, row }).map(([, value]) => (Number.isFinite(value) ? `${value}` : "")),
      );
    }
  }
  return `${lines.join("\n")}\n`;
}

/** A chart as SVG, for the screen and for a file alike. */
import { brief, roundNumber } from "../numbers";
import {
  type Chart,
  type Colour,
  type FieldChart,
  type Key,
  type LineChart,
  type Place,
  valueAt,
} from "./chart";
import { Scale } from "./scale";
import { dot, element, FONT_SIZE, rounded, stroke, text, textWidth } from "./svg";

export type Palette = (name: Colour) => string;

const LINE_HEIGHT = 18;
/** The legend leaves the corner to the button that enlarges the plot. */
const CORNER = 32;
const ROOM_RIGHT = 18;
const ROOM_BELOW = 38;
/** The opacity of the least of a field, which must stand out from none. */
const FAINTEST = 0.22;

/** A field is drawn in shades, each of which stands for a multiple of a round `step`. */
function shadesOf({ field }: FieldChart): { step: number; opacities: number[] } {
  const step = roundNumber(field.greatest / 8) || 1;
  const last = Math.round(field.greatest / step);
  const opacity = (_: unknown, shade: number): number =>
    rounded(FAINTEST + ((1 - FAINTEST) * shade) / (last || 1));
  return { step, opacities: Array.from({ length: last + 1 }, opacity) };
}

/** The index, of so many, at which `distance` is least. */
function nearest(count: number, distance: (index: number) => number): number {
  let [best, least] = [0, Number.POSITIVE_INFINITY];
  for (let index = 0; index < count; index++) {
    const own = Math.abs(distance(index));
    if (own < least) [best, least] = [index, own];
  }
  return best;
}

export class Drawing {
  readonly group: SVGElement;
  private readonly x: Scale;
  private readonly y: Scale;

  constructor(
    private readonly chart: Chart,
    private readonly width: number,
    height: number,
    private readonly palette: Palette,
  ) {
    this.group = element("g", {
      fill: palette("text"),
      stroke: "none",
      "stroke-width": 1,
      "font-size": FONT_SIZE,
    });
    const top = 10 + ("field" in chart ? this.drawBar(chart) : this.drawLegend(chart.legend));
    const heights = "field" in chart ? [] : chart.lines.flatMap((line) => Array.from(line.values));
    this.y = new Scale(chart.y, heights, height - ROOM_BELOW, top);
    const ticks = this.y.ticks(Math.max(50, height / 5));
    const left = LINE_HEIGHT + 8 + Math.max(24, ...ticks.map(({ label }) => textWidth(label)));
    this.x = new Scale(chart.x, Array.from(chart.x.values), left, width - ROOM_RIGHT);

    const muted = { fill: palette("muted") };
    let grid = "";
    for (const { value, label } of ticks) {
      const y = rounded(this.y.place(value));
      grid += `M${left - 3} ${y}H${"field" in chart ? left : this.x.to}`;
      this.add(text(label, left - 6, y, "end", muted));
    }
    for (const { value, label } of this.x.ticks(Math.max(120, width / 5))) {
      const x = rounded(this.x.place(value));
      grid += `M${x} ${this.y.from + 3}V${"field" in chart ? this.y.from : top}`;
      this.add(text(label, x, this.y.from + 12, "middle", muted));
    }
    this.add(
      stroke(grid, palette("line")),
      stroke(`M${left} ${top}V${this.y.from}H${this.x.to}`, palette("muted"), { class: "axes" }),
      text(chart.x.title, (left + this.x.to) / 2, height - 9, "middle"),
      text(chart.y.title, -(top + this.y.from) / 2, 8, "middle", { transform: "rotate(-90)" }),
    );
    if ("field" in chart) this.drawField(chart);
    else this.drawLines(chart);
  }

  private add(...parts: SVGElement[]): void {
    this.group.append(...parts);
  }

  private line(d: string, { colour, isDashed }: Key, kind: string): SVGElement {
    const dashes = isDashed ? "4 5" : "none";
    return stroke(d, this.palette(colour), { class: kind, "stroke-width": 1.6, "stroke-dasharray": dashes });
  }

  /** Returns the height that it takes. */
  private drawLegend(keys: Key[]): number {
    let [x, y] = [LINE_HEIGHT, LINE_HEIGHT / 2];
    for (const key of keys) {
      const length = 30 + textWidth(key.title);
      if (x > LINE_HEIGHT && x + length > this.width - CORNER) [x, y] = [LINE_HEIGHT, y + LINE_HEIGHT];
      this.add(this.line(`M${x} ${y}h14`, key, "key"), text(key.title, x + 19, y));
      x += length;
    }
    return y + LINE_HEIGHT / 2;
  }

  /** A field's legend. Returns the height that it takes. */
  private drawBar(chart: FieldChart): number {
    const { step, opacities } = shadesOf(chart);
    const [start, y] = [LINE_HEIGHT + textWidth(chart.field.title) + 16, LINE_HEIGHT / 2];
    const width = Math.floor(80 / opacities.length);
    if (chart.field.greatest > 0) {
      const fill = this.palette("interface");
      this.add(
        text(chart.field.title, LINE_HEIGHT, y),
        text("0", start - 4, y, "end"),
        ...opacities.map((opacity, shade) =>
          element("rect", {
            x: Math.round(start) + shade * width,
            y: y - 5,
            width,
            height: 10,
            fill,
            opacity,
          }),
        ),
        text(brief(step * (opacities.length - 1)), start + opacities.length * width + 4, y),
      );
    }
    return LINE_HEIGHT;
  }

  private drawLines(chart: LineChart): void {
    for (const line of chart.lines) {
      let [d, command] = ["", "M"];
      for (let index = 0; index < chart.x.values.length; index++) {
        const [x, y] = [this.x.place(valueAt(chart.x, index)), this.y.place(valueAt(line, index))];
        const isThere = Number.isFinite(x + y);
        if (isThere) d += `${command}${rounded(x)} ${rounded(y)}`;
        command = isThere ? "L" : "M";
        const isAlone = chart.x.values.length === 1;
        if (chart.hasDots || isAlone) this.add(...dot(x, y, 2.5, this.palette(line.colour)));
      }
      this.add(this.line(d, line, "data"));
    }
  }

  /** A row reaches half way to its neighbours. Each shade is one path, of a box for each stretch of a row. */
  private drawField(chart: FieldChart): void {
    const { rows } = chart.field;
    const { step, opacities } = shadesOf(chart);
    const paths = opacities.map(() => "");
    const edge = (column: number): number =>
      rounded(this.x.from + ((this.x.to - this.x.from) * column) / chart.x.values.length);
    const heightOf = (row: number): number => this.y.place(valueAt(chart.y, row));
    let bottom = this.y.from;
    for (const [row, values] of rows.entries()) {
      const isLast = row === rows.length - 1;
      const top = isLast ? this.y.to : Math.round((heightOf(row) + heightOf(row + 1)) / 2);
      if (top >= bottom) continue;
      const shades = Array.from(values, (value) => (value > 0 ? Math.round(value / step) : -1));
      let start = 0;
      for (const [column, shade] of shades.entries()) {
        if (shade === shades[column + 1]) continue;
        if (shade >= 0) paths[shade] += `M${edge(start)} ${bottom}V${top}H${edge(column + 1)}V${bottom}Z`;
        start = column + 1;
      }
      bottom = top;
    }
    const style = { class: "data", fill: this.palette("interface"), "shape-rendering": "crispEdges" };
    this.add(
      ...opacities.map((opacity, shade) => element("path", { ...style, opacity, d: paths[shade] ?? "" })),
    );
  }

  /** The place in the data that is nearest to a point of the drawing. */
  placeNear(x: number, y: number): Place {
    const { chart } = this;
    const count = chart.x.values.length;
    const across = (index: number): number => this.x.place(valueAt(chart.x, index)) - x;
    if ("field" in chart) {
      const row = nearest(chart.field.rows.length, (own) => this.y.place(valueAt(chart.y, own)) - y);
      return { index: nearest(count, across), row };
    }
    const [path] = chart.along ? chart.lines : [];
    const up = (index: number): number => (path ? this.y.place(valueAt(path, index)) - y : 0);
    return { index: nearest(count, (index) => Math.hypot(across(index), up(index))), row: 0 };
  }

  /** Where the values at a place are drawn. */
  private pointsAt({ index, row }: Place): { x: number; heights: number[] } {
    const { chart } = this;
    const values =
      "field" in chart ? [valueAt(chart.y, row)] : chart.lines.map((line) => valueAt(line, index));
    return { x: this.x.place(valueAt(chart.x, index)), heights: values.map((value) => this.y.place(value)) };
  }

  /** The corner in which a read-out does not hide its place, as the names of its classes. */
  cornerAwayFrom(place: Place): string {
    const { x, heights } = this.pointsAt(place);
    const isHigh = heights.every((y) => !(y > (this.y.from + this.y.to) / 2));
    return `${x < (this.x.from + this.x.to) / 2 ? "at-right" : ""} ${isHigh ? "at-bottom" : ""}`;
  }

  /** Shows where the stage is. */
  stageMark(): SVGElement[] {
    const { chart } = this;
    if (chart.marked === undefined) return [];
    if (!("field" in chart)) return this.cursor({ index: chart.marked, row: 0 });
    const y = this.y.place(valueAt(chart.y, chart.marked));
    return [stroke(`M${this.x.from} ${y}H${this.x.to}`, this.palette("dry"), { "stroke-width": 2 })];
  }

  /** Shows where a reading is taken. */
  cursor(place: Place): SVGElement[] {
    const [{ chart, palette }, { x, heights }] = [this, this.pointsAt(place)];
    const colours: Colour[] = "field" in chart ? ["dry"] : chart.lines.map((line) => line.colour);
    const dots = colours.flatMap((colour, index) => dot(x, heights[index] ?? Number.NaN, 4, palette(colour)));
    if ("field" in chart || chart.along || !Number.isFinite(x)) return dots;
    return [stroke(`M${x} ${this.y.from}V${this.y.to}`, palette("muted")), ...dots];
  }
}

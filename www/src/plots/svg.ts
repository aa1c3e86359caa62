/** The makings of an SVG. Text only ever goes in as text. */

export type Attributes = Record<string, string | number>;

export const FONT_SIZE = 12;

export function element(tag: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  // XML cannot hold these at all.
  node.append(
    ...children.map((own) => (typeof own === "string" ? own.replace(/[\p{Cc}\ufffe\uffff]/gu, " ") : own)),
  );
  return node;
}

export const rounded = (pixels: number): number => Math.round(100 * pixels) / 100;

/** `y` is the height of its middle. */
export function text(
  words: string,
  x: number,
  y: number,
  anchor = "start",
  more: Attributes = {},
): SVGElement {
  return element(
    "text",
    { x: rounded(x), y: rounded(y + 0.35 * FONT_SIZE), "text-anchor": anchor, ...more },
    words,
  );
}

/** A generous guess, as the font is the reader's. */
export const textWidth = (words: string): number => 0.6 * FONT_SIZE * words.length;

export function stroke(d: string, colour: string, more: Attributes = {}): SVGElement {
  return element("path", { d, fill: "none", stroke: colour, ...more });
}

export function dot(x: number, y: number, r: number, fill: string): SVGElement[] {
  return Number.isFinite(x + y) ? [element("circle", { cx: rounded(x), cy: rounded(y), r, fill })] : [];
}

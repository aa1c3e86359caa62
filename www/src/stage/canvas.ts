/** Sharp canvases in the theme's colours. */
import { themeChanged } from "../theme";

/** The size of the page's ordinary type, in theme.css. */
const PLAIN_TYPE = 14;

const colours = new Map<string, string>();
themeChanged.listen(() => colours.clear());

/** A colour from theme.css, as #rrggbb however it was written, so that an opacity can be appended. */
export function colour(name: string): string {
  if (!colours.has(name)) {
    const context = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
    context.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
    colours.set(name, context.fillStyle);
  }
  return colours.get(name) as string;
}

/** Calls `redraw` whenever the element's size, the screen's density or the theme changes. */
export function onAppearance(element: Element, redraw: () => void): void {
  const watchDensity = (): void => {
    const onChange = (): void => {
      watchDensity();
      redraw();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, { once: true });
  };
  watchDensity();
  // Not at once: a redraw may resize something, which is an error while observers are being told.
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(element);
  themeChanged.listen(redraw);
}

/** How many times larger than usual the element's type is. */
export function magnification(element: Element): number {
  return Number.parseFloat(getComputedStyle(element).fontSize) / PLAIN_TYPE;
}

/**
 * A cleared context, with one device pixel to each of the canvas's. Its unit is `unit` CSS pixels, so
 * a larger one enlarges all words and lines alike.
 */
export function surface(canvas: HTMLCanvasElement, unit = 1): CanvasRenderingContext2D {
  const [width, height] = [
    Math.round(canvas.clientWidth * devicePixelRatio),
    Math.round(canvas.clientHeight * devicePixelRatio),
  ];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.setTransform(unit * devicePixelRatio, 0, 0, unit * devicePixelRatio, 0, 0);
  context.clearRect(0, 0, canvas.clientWidth / unit, canvas.clientHeight / unit);
  return Object.assign(context, { lineJoin: "round", lineCap: "round", font: "13px system-ui, sans-serif" });
}

export interface Pen {
  colour: string;
  width?: number;
  dash?: number[];
  alpha?: number;
}

export function stroke(context: CanvasRenderingContext2D, path: Path2D, pen: Pen): void {
  context.save();
  Object.assign(context, {
    strokeStyle: colour(pen.colour),
    lineWidth: pen.width ?? 1,
    globalAlpha: pen.alpha ?? 1,
  });
  context.setLineDash(pen.dash ?? []);
  context.stroke(path);
  context.restore();
}

/** `fillText` with a halo, so that the words can be read where a line crosses them. */
export function writeLabel(context: CanvasRenderingContext2D, text: string, x: number, y: number): void {
  context.save();
  Object.assign(context, { strokeStyle: colour("surface"), lineWidth: 4, globalAlpha: 0.8 });
  context.strokeText(text, x, y);
  context.restore();
  context.fillText(text, x, y);
}

export function pathThrough(points: (readonly [number, number])[]): Path2D {
  const path = new Path2D();
  for (const point of points) path.lineTo(...point);
  return path;
}

export function circlePath([x, y]: readonly [number, number], radius: number, stretch = 1): Path2D {
  const path = new Path2D();
  path.ellipse(x, y, radius, radius * stretch, 0, 0, 2 * Math.PI);
  return path;
}

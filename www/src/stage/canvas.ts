/** Sharp canvases in the theme's colours. */

const dark = matchMedia("(prefers-color-scheme: dark)");
const colours = new Map<string, string>();
dark.addEventListener("change", () => colours.clear());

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
  dark.addEventListener("change", redraw);
}

/** A cleared context in CSS pixels, with one device pixel to each of the canvas's. */
export function surface(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const [width, height] = [
    Math.round(canvas.clientWidth * devicePixelRatio),
    Math.round(canvas.clientHeight * devicePixelRatio),
  ];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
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

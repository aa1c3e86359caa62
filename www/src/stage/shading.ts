/**
 * Lights a section as the body of revolution that it stands for.
 *
 * Each row of pixels cuts the body in a circle, round which the surface has one slope. So a row's light depends only
 * on that slope, and is one row of a small picture, stretched to the circle's diameter.
 */
import type { Lines } from "../worker/types";
import type { Camera } from "./camera";

/** The picture's width and height. */
const SIZE = 256;
/** Towards the lamp, which is above the viewer and to the left, and the normal that reflects it to the viewer. */
const LAMP = [-0.48, 0.6, 0.64] as const;
const GLEAM = [-0.38, 0.5, 0.778] as const;
const SHADOW = [6, 36, 84] as const;
const LIGHT = [255, 255, 255] as const;

let lighting: HTMLCanvasElement | undefined;

/** Across it goes the diameter, and down it the normal, from straight up to straight down. */
function makeLighting(): HTMLCanvasElement {
  const image = new ImageData(SIZE, SIZE);
  for (let row = 0; row < SIZE; row++) {
    const elevation = Math.PI * (0.5 - (row + 0.5) / SIZE);
    const [up, level] = [Math.sin(elevation), Math.cos(elevation)];
    for (let column = 0; column < SIZE; column++) {
      const across = (2 * column + 1) / SIZE - 1;
      const [right, near] = [level * across, level * Math.sqrt(1 - across ** 2)];
      const facing = ([x, y, z]: readonly [number, number, number]): number => x * right + y * up + z * near;
      const light = 0.55 * (facing(LAMP) - 0.65) + 0.6 * Math.max(0, facing(GLEAM)) ** 90;
      const opacity = Math.min(Math.abs(light), light > 0 ? 1 : 0.55);
      image.data.set([...(light > 0 ? LIGHT : SHADOW), 255 * opacity], 4 * (row * SIZE + column));
    }
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/** Where a row meets a surface that faces away from the axis. */
interface Crossing {
  /** In pixels. */
  radius: number;
  /** Of the normal, in radians. */
  elevation: number;
}

/** By the number of the row. The liquid is on the left of its rings, so such a surface runs upward. */
function crossingsOf(rings: Lines, camera: Camera, rowHeight: number): Map<number, Crossing[]> {
  const rows = new Map<number, Crossing[]>();
  const [axis] = camera.toScreen([0, 0]);
  for (const ring of rings) {
    for (let k = 0; k + 3 < ring.length; k += 2) {
      const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = ring.subarray(k, k + 4);
      // The domain's far side is no surface.
      if (y1 <= y0 || Math.min(x0, x1) >= 1) continue;
      const [[from, bottom], [to, top]] = [camera.toScreen([x0, y0]), camera.toScreen([x1, y1])];
      const elevation = Math.atan2(from - to, bottom - top);
      const end = Math.min(bottom, camera.height) / rowHeight - 0.5;
      for (let row = Math.max(0, Math.ceil(top / rowHeight - 0.5)); row < end; row++) {
        const share = (bottom - (row + 0.5) * rowHeight) / (bottom - top);
        rows.set(row, [...(rows.get(row) ?? []), { radius: from + share * (to - from) - axis, elevation }]);
      }
    }
  }
  return rows;
}

/** `liquid` is the path of the rings, on both sides of the axis. */
export function shadeAsRound(
  context: CanvasRenderingContext2D,
  camera: Camera,
  rings: Lines,
  liquid: Path2D,
): void {
  lighting ??= makeLighting();
  // A whole number of the device's pixels, or the rows would show.
  const rowHeight = Math.ceil(devicePixelRatio) / devicePixelRatio;
  const [axis] = camera.toScreen([0, 0]);
  context.save();
  context.clip(liquid, "evenodd");
  for (const [row, crossings] of crossingsOf(rings, camera, rowHeight)) {
    let inner = 0;
    for (const { radius, elevation } of crossings.sort((a, b) => a.radius - b.radius)) {
      const source = (SIZE - 1) * (0.5 - elevation / Math.PI);
      const scale = SIZE / (2 * radius);
      // A ring leaves alone what lies within it.
      const spans = inner
        ? [
            [-radius, -inner],
            [inner, radius],
          ]
        : [[-radius, radius]];
      for (const [left = 0, right = 0] of spans) {
        const width = right - left;
        context.drawImage(
          lighting,
          SIZE / 2 + left * scale,
          source,
          width * scale,
          1,
          axis + left,
          row * rowHeight,
          width,
          rowHeight,
        );
      }
      inner = radius;
    }
  }
  context.restore();
}

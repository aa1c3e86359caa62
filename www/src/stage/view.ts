/** The stage's one camera, and what it shows. */
import { Camera } from "./camera";

export const camera = new Camera();

/** What the stage now shows, in widths of the domain. */
export function visibleWindow(): {
  left: number;
  right: number;
  bottom: number;
  top: number;
  stretch: number;
} {
  const [left, top] = camera.toDomain([0, 0]);
  const [right, bottom] = camera.toDomain([camera.width, camera.height]);
  return { left, right, bottom, top, stretch: camera.stretch };
}

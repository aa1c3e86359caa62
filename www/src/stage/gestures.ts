/** Mouse, touch and keys on the stage: moving the view, drawing, and pointing the lens. */
import { byId } from "../dom";
import { isEmbedded } from "../embed";
import type { Session } from "../session";
import type { Point, Stroke } from "../worker/types";
import type { Camera } from "./camera";
import { magnification } from "./canvas";

export type Tool = Stroke["tool"] | "move" | "lens";

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The logarithm of the zoom for a pixel of scrolling. */
const WHEEL_GAIN = 0.002;
/** A trackpad's pinch comes as the wheel with Ctrl, in much smaller amounts. */
const PINCH_GAIN = 10 * WHEEL_GAIN;
/** Ctrl with a real wheel has the pinch's gain too, and one notch should not go far. */
const MOST_PINCH = Math.log(1.5);
const PIXELS_IN_A_LINE = 25;

function wheelZoom({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const pixels = -deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_LINE);
  if (!ctrlKey) return Math.exp(WHEEL_GAIN * pixels);
  return Math.exp(Math.max(-MOST_PINCH, Math.min(MOST_PINCH, PINCH_GAIN * pixels)));
}

export class Gestures {
  tool: Tool = "move";
  /** In pixels. */
  cursor?: Point;
  private readonly pointers = new Map<number, Point>();
  /** The stroke under way, and the point of the domain that it has reached. */
  private stroke?: { tool: Stroke["tool"]; reached: Point };

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: Camera,
    private readonly session: Session,
    private readonly onChange: (viewMoved: boolean) => void,
  ) {
    canvas.addEventListener("pointerdown", (event) => this.press(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointercancel", () => this.cancelStroke());
    canvas.addEventListener("lostpointercapture", (event) => {
      this.pointers.delete(event.pointerId);
      this.finishStroke();
    });
    canvas.addEventListener("pointerleave", () => this.tool !== "lens" && this.point(undefined));
    canvas.addEventListener("keydown", (event) => this.key(event));
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /** In x, in widths of the domain. The brush is round on the screen, and smaller where the domain looks low. */
  get radius(): number {
    const height = (this.session.setting?.scenery.height ?? 1) * this.camera.stretch;
    return byId<HTMLInputElement>("brush").valueAsNumber * Math.min(1, 1.5 * height);
  }

  choose(tool: Tool): void {
    this.tool = tool;
    this.canvas.style.cursor = tool === "move" ? "grab" : "crosshair";
    byId("brush-control").hidden = !["add", "erase", "solid"].includes(tool);
    byId("carve-control").hidden = tool !== "solid";
    this.session.watch({ lens: undefined });
    this.point(this.cursor);
  }

  /** The camera's pixels are larger than the page's where the type is large. */
  private pixelOf({ offsetX, offsetY }: MouseEvent): Point {
    const size = magnification(this.canvas);
    return [offsetX / size, offsetY / size];
  }

  private point(cursor: Point | undefined): void {
    this.cursor = cursor;
    if (this.tool === "lens" && cursor) this.session.watch({ lens: this.camera.toDomain(cursor) });
    this.onChange(false);
  }

  private wheel(event: WheelEvent): void {
    // In someone else's page, the wheel belongs to that page.
    if (isEmbedded && !event.ctrlKey) return;
    event.preventDefault();
    this.camera.zoom(wheelZoom(event), this.pixelOf(event));
    this.onChange(true);
  }

  private press(event: PointerEvent): void {
    const pixel = this.pixelOf(event);
    if (event.button === 2) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, pixel);
    this.point(pixel);
    // A second finger shows that the first was the start of a pinch.
    if (this.pointers.size > 1) this.cancelStroke();
    else if (event.button === 0) this.startStroke(pixel);
  }

  private move(event: PointerEvent): void {
    const pixel = this.pixelOf(event);
    const last = this.pointers.get(event.pointerId);
    if (last) this.pointers.set(event.pointerId, pixel);
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (this.stroke) {
      this.drawTo(pixel);
    } else if (last && (other || this.tool !== "lens")) {
      const gap = (from: Point): number =>
        other ? Math.max(1, Math.hypot(from[0] - other[0], from[1] - other[1])) : 1;
      this.camera.pan((pixel[0] - last[0]) / this.pointers.size, (pixel[1] - last[1]) / this.pointers.size);
      if (other)
        this.camera.zoom(gap(pixel) / gap(last), [(pixel[0] + other[0]) / 2, (pixel[1] + other[1]) / 2]);
      this.onChange(true);
    }
    if (last || this.tool !== "move") this.point(pixel);
    else this.cursor = pixel;
  }

  private key(event: KeyboardEvent): void {
    const [arrow, [x, y]] = [
      ARROWS[event.key],
      this.cursor ?? [this.camera.width / 2, this.camera.height / 2],
    ];
    if (arrow && this.tool === "move") {
      this.camera.pan(-40 * arrow[0], -40 * arrow[1]);
      this.onChange(true);
    } else if (arrow) {
      this.point([x + 12 * arrow[0], y + 12 * arrow[1]]);
    } else if (event.key === "Enter") {
      this.point([x, y]);
      this.startStroke([x, y]);
      this.finishStroke();
    } else return;
    event.preventDefault();
  }

  private startStroke(pixel: Point): void {
    if (this.tool === "move" || this.tool === "lens" || !this.session.present) return;
    const carves = this.tool === "solid" && byId<HTMLInputElement>("carve").checked;
    this.stroke = { tool: carves ? "carve" : this.tool, reached: this.camera.toDomain(pixel) };
    this.drawTo(pixel);
  }

  private drawTo(pixel: Point): void {
    if (!this.stroke) return;
    const { tool, reached: from } = this.stroke;
    this.stroke.reached = this.camera.toDomain(pixel);
    const radii: Point = [this.radius, this.radius / this.camera.stretch];
    this.session.drawing.draw({ tool, from, to: this.stroke.reached, radii });
  }

  private finishStroke(): void {
    this.stroke = undefined;
    this.session.drawing.finish();
  }

  private cancelStroke(): void {
    this.stroke = undefined;
    this.session.drawing.cancel();
  }
}

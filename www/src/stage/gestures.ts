/** Mouse, touch and keys on the stage: moving the view, drawing, and pointing the lens. */
import { byId, report } from "../dom";
import type { Editor } from "../editor";
import type { Playback } from "../playback";
import type { Point, Stroke } from "../worker/types";
import type { Camera } from "./camera";

export type Tool = Stroke["tool"] | "move" | "lens";

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export class Gestures {
  tool: Tool = "move";
  /** In pixels. */
  cursor?: Point;
  private readonly pointers = new Map<number, Point>();
  /** How far the stroke has been sent, and where the pointer has got to. */
  private stroke?: { tool: Stroke["tool"]; sent: Point; reached: Point; sending?: Promise<void> };

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: Camera,
    private readonly playback: Playback,
    private readonly editor: Editor,
    private readonly onChange: (viewMoved: boolean) => void,
  ) {
    canvas.addEventListener("pointerdown", (event) => this.press(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("lostpointercapture", (event) => {
      this.pointers.delete(event.pointerId);
      this.finishStroke();
    });
    canvas.addEventListener("pointerleave", () => this.tool !== "lens" && this.point(undefined));
    canvas.addEventListener("keydown", (event) => this.key(event));
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  get radius(): number {
    return byId<HTMLInputElement>("brush").valueAsNumber;
  }

  choose(tool: Tool): void {
    this.tool = tool;
    this.canvas.style.cursor = tool === "move" ? "grab" : "crosshair";
    byId("brush-control").hidden = tool !== "add" && tool !== "erase";
    this.playback.watch({ lens: undefined });
    this.point(this.cursor);
  }

  private point(cursor: Point | undefined): void {
    this.cursor = cursor;
    if (this.tool === "lens" && cursor) this.playback.watch({ lens: this.camera.toDomain(cursor) });
    this.onChange(false);
  }

  private wheel(event: WheelEvent): void {
    // In someone else's page, the wheel belongs to that page.
    if (document.body.classList.contains("embedded") && !event.ctrlKey) return;
    event.preventDefault();
    this.camera.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), [
      event.offsetX,
      event.offsetY,
    ]);
    this.onChange(true);
  }

  private press(event: PointerEvent): void {
    const pixel: Point = [event.offsetX, event.offsetY];
    if (event.button === 2) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, pixel);
    this.point(pixel);
    if (this.pointers.size > 1) this.finishStroke();
    else if (event.button === 0) this.startStroke(pixel);
  }

  private move(event: PointerEvent): void {
    const pixel: Point = [event.offsetX, event.offsetY];
    const last = this.pointers.get(event.pointerId);
    if (last) this.pointers.set(event.pointerId, pixel);
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (this.stroke) {
      this.stroke.reached = this.camera.toDomain(pixel);
      this.stroke.sending ??= this.send();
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
    if (this.tool === "move" || this.tool === "lens") return;
    const start = this.camera.toDomain(pixel);
    this.playback.hold(true);
    this.stroke = { tool: this.tool, sent: start, reached: start };
    this.stroke.sending = this.send();
  }

  /** Sends the stroke piece by piece, joining up the moves that come while the solver is busy. */
  private async send(): Promise<void> {
    const stroke = this.stroke;
    if (!stroke) return;
    do {
      const from = stroke.sent;
      stroke.sent = stroke.reached;
      await this.editor.draw({ tool: stroke.tool, from, to: stroke.sent, radius: this.radius }).catch(report);
    } while (stroke.sent !== stroke.reached);
    stroke.sending = undefined;
  }

  private async finishStroke(): Promise<void> {
    const stroke = this.stroke;
    if (!stroke) return;
    this.stroke = undefined;
    await stroke.sending;
    await this.editor.finishDrawing().catch(report);
    this.playback.hold(this.stroke !== undefined);
  }
}

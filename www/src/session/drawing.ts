/** Strokes on the stage. A stroke is a sketch until it ends, and then becomes the start of a new run. */
import { report } from "../notice";
import type { Opened, Stroke } from "../worker/types";

interface Owner {
  /** Queues a part of a stroke. */
  enqueue(work: () => Promise<void>): void;
  /** `continues` says that an earlier piece of this stroke has been drawn. */
  drawPiece(piece: Stroke, continues: boolean): Promise<Opened>;
  /** Has the solver make a scene of the sketch. */
  finish(tool: Stroke["tool"]): Promise<Opened>;
  commit(opened: Opened): void;
  onSketchChange(): void;
}

export class Drawing {
  /** A stroke's effect so far. It is on show, but in neither the scene nor the timeline. */
  sketch?: Opened;
  /** The stroke under the pointer, and the piece of it that is waiting for its turn. */
  private stroke?: { tool: Stroke["tool"]; unsent?: Stroke };

  constructor(private readonly owner: Owner) {}

  get isUnderWay(): boolean {
    return this.stroke !== undefined;
  }

  /** Begins a stroke, or goes on with it. Pieces that come while the worker is at work are joined up. */
  draw(piece: Stroke): void {
    this.stroke ??= { tool: piece.tool };
    const { stroke } = this;
    if (stroke.unsent) {
      stroke.unsent.to = piece.to;
      return;
    }
    const joined = { ...piece };
    stroke.unsent = joined;
    this.owner.enqueue(async () => {
      stroke.unsent = undefined;
      this.sketch = await this.owner.drawPiece(joined, this.sketch !== undefined);
      this.owner.onSketchChange();
    });
  }

  /** If the sketch is refused, the stroke is taken back. */
  finish(): void {
    this.end(async (tool) => {
      const opened = await this.owner.finish(tool);
      this.sketch = undefined;
      this.owner.commit(opened);
    });
  }

  cancel(): void {
    this.end(async () => {});
  }

  private end(keep: (tool: Stroke["tool"]) => Promise<void>): void {
    const { stroke } = this;
    if (!stroke) return;
    this.stroke = undefined;
    this.owner.enqueue(async () => {
      if (this.sketch) await keep(stroke.tool).catch(report);
      this.sketch = undefined;
      this.owner.onSketchChange();
    });
  }
}

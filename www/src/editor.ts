/** Changes to the scene. Each goes into the address and can be undone. */
import { forgetRewrite, pushAddress, rewriteAddress } from "./address";
import { describe, notify, report, Signal } from "./dom";
import type { Playback } from "./playback";
import type { Fault, Opened, Scene, SceneSource, Snapshot, Stroke } from "./worker/types";

const FIRST_PRESET = "#preset=wavy-crystal";
const MOST_UNDOS = 100;
/** Changes from one control that follow this closely count as one. */
const GESTURE_MILLISECONDS = 1500;

interface Version {
  scene: Scene;
  address: string;
  /** Where its run stood when it was left. */
  snapshot?: Snapshot;
}

export class Editor {
  readonly changed = new Signal();
  /** Sent when the scene is a different one, and not an edit of the last. */
  readonly replaced = new Signal();
  readonly past: Version[] = [];
  readonly future: Version[] = [];
  present?: Version;
  private gesture = { name: "", time: 0 };
  private lastEdit: Promise<unknown> = Promise.resolve();
  private isDrawing = false;

  constructor(private readonly playback: Playback) {
    addEventListener("hashchange", () => this.openAddress().catch(report));
  }

  /** Edits run one after another, so that each builds on the last. */
  private inTurn<Value>(edit: () => Promise<Value>): Promise<Value> {
    const result = this.lastEdit.then(edit);
    this.lastEdit = result.catch(() => {});
    return result;
  }

  /** Resolves when the edits made so far are in the address. */
  async settled(): Promise<string> {
    await this.lastEdit;
    return this.present?.address ?? "";
  }

  /** Opens what the address holds. A bad one stays in the address bar, to be mended. */
  async openAddress(): Promise<void> {
    forgetRewrite();
    const address = location.hash.length > 1 ? location.hash : FIRST_PRESET;
    try {
      await this.open(address, address, "keep");
      if (!location.hash) history.replaceState(null, "", address);
    } catch (error) {
      if (!this.present) await this.open(FIRST_PRESET, FIRST_PRESET, "keep");
      notify(`This link could not be opened, so another scene is on show. ${describe(error as Fault)}`);
    }
  }

  /** Starts another scene. */
  open(source: SceneSource, address?: string, inHistory: "push" | "keep" = "push"): Promise<void> {
    return this.inTurn(async () => {
      this.remember();
      await this.commit(await this.playback.solver.call("open", source), "", address, inHistory);
      this.replaced.send();
    });
  }

  /** Changes the running scene. `change` gets a copy of it as JSON, to which it may do anything. */
  edit(gesture: string, change: (scene: Record<string, unknown>) => void): Promise<void> {
    return this.inTurn(async () => {
      const scene = structuredClone(this.present?.scene) as unknown as Record<string, unknown>;
      change(scene);
      this.remember();
      await this.commit(await this.playback.solver.call("update", scene as SceneSource), gesture);
    });
  }

  dial(name: "wettability" | "anisotropy", value: number): Promise<void> {
    return this.inTurn(async () => {
      this.remember();
      await this.commit(await this.playback.solver.call("dial", name, value), name);
    });
  }

  draw(stroke: Stroke): Promise<void> {
    return this.inTurn(async () => {
      if (!this.isDrawing) this.remember();
      this.isDrawing = true;
      this.playback.accept(await this.playback.solver.call("draw", stroke));
    });
  }

  finishDrawing(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.isDrawing) return;
      this.isDrawing = false;
      try {
        await this.commit(await this.playback.solver.call("finishDrawing"), "");
      } catch (error) {
        // What cannot be put in the address is taken back, so the two never differ.
        if (this.present)
          this.playback.accept(
            await this.playback.solver.call("open", this.present.scene, this.present.snapshot),
          );
        throw error;
      }
    });
  }

  undo(): Promise<void> {
    return this.travel(this.past, this.future);
  }

  redo(): Promise<void> {
    return this.travel(this.future, this.past);
  }

  private travel(from: Version[], to: Version[]): Promise<void> {
    return this.inTurn(async () => {
      const [version, present, solver] = [from.at(-1), this.present, this.playback.solver];
      if (!version || !present) return;
      this.remember();
      const [wanted, shown] = [version, present].map(({ scene }) =>
        JSON.stringify([scene.drops, scene.substrate]),
      );
      this.playback.accept(
        await (wanted === shown
          ? solver.call("update", version.scene)
          : solver.call("open", version.scene, version.snapshot)),
      );
      to.push(present);
      this.present = from.pop();
      this.gesture.name = "";
      pushAddress(version.address);
      this.changed.send();
    });
  }

  private remember(): void {
    if (this.present) this.present.snapshot = this.playback.frame?.snapshot;
  }

  private async commit(
    opened: Opened,
    gesture: string,
    address?: string,
    inHistory: "push" | "keep" = "push",
  ): Promise<void> {
    this.playback.accept(opened);
    const version = {
      scene: opened.setting.scene,
      address: address ?? (await this.playback.solver.call("text", "link")),
    };
    const goesOn =
      gesture !== "" &&
      gesture === this.gesture.name &&
      performance.now() - this.gesture.time < GESTURE_MILLISECONDS;
    this.gesture = { name: gesture, time: performance.now() };
    if (gesture !== "" && JSON.stringify(version.scene) === JSON.stringify(this.present?.scene)) return;
    if (this.present && !goesOn) this.past.push(this.present);
    this.past.splice(0, this.past.length - MOST_UNDOS);
    this.future.length = 0;
    if (inHistory === "push") (goesOn ? rewriteAddress : pushAddress)(version.address);
    this.present = version;
    this.changed.send();
  }
}

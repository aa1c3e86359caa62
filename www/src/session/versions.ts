/** The undo list: the versions that the scene has had, and which is the present one. */
import type { Opened } from "../worker/types";
import type { Timeline } from "./timeline";

const MOST_UNDOS = 100;
/** A timeline takes some megabytes, so only the latest few are kept whole. */
const MOST_WHOLE_TIMELINES = 8;
/** Changes from one control that follow this closely count as one. */
const GESTURE_MILLISECONDS = 1500;

export interface Version extends Pick<Opened, "setting" | "link"> {
  /** Names it in the browser's history. */
  id: number;
  /** The `id` of the version that was opened, and that this is an edit of. */
  origin: number;
  /** The link, or whatever address it was opened by. */
  address: string;
  /** What followed the scene in that address, such as `&speed=2`. */
  options: string;
  /** Versions share one if they are edits of one run. */
  timeline: Timeline;
}

export type Direction = "undo" | "redo";

// The browser's history outlasts a reload, so ids must not start from the same number again.
let lastId = Date.now();

export function newVersionId(): number {
  return ++lastId;
}

export class Versions {
  private list: Version[] = [];
  private index = -1;
  private readonly undone = new Set<number>();
  /** The control that made the present version, and when it last changed it. */
  private gesture?: { name: string; time: number };

  get present(): Version | undefined {
    return this.list[this.index];
  }

  /** The version that an undo or a redo would go to. */
  neighbour(direction: Direction): Version | undefined {
    return this.list[this.index + (direction === "undo" ? -1 : 1)];
  }

  /** The latest edit of the present scene that passes `test`, up to the present one. */
  latest(test: (version: Version) => boolean): Version | undefined {
    const edits = this.list.slice(0, this.index + 1).filter(({ origin }) => origin === this.present?.origin);
    return edits.findLast(test);
  }

  isUndone(id: number): boolean {
    return this.undone.has(id);
  }

  /** Makes `version` the present one. It takes the last one's place if it goes on with the same gesture. */
  add(version: Version, gesture?: string): "added" | "merged" {
    const time = performance.now();
    const { present, gesture: last } = this;
    this.gesture = gesture === undefined ? undefined : { name: gesture, time };
    if (present && last && last.name === gesture && time - last.time < GESTURE_MILLISECONDS) {
      this.list[this.index] = { ...version, id: present.id };
      return "merged";
    }
    this.list = [...this.list.slice(0, this.index + 1).slice(-MOST_UNDOS), version];
    this.index = this.list.length - 1;
    const timelines = [...new Set(this.list.map(({ timeline }) => timeline))];
    for (const timeline of timelines.slice(0, -MOST_WHOLE_TIMELINES)) timeline.shed();
    return "added";
  }

  move(direction: Direction): void {
    const { present } = this;
    const next = this.neighbour(direction);
    if (!present || !next) return;
    if (direction === "undo") this.undone.add(present.id);
    this.undone.delete(next.id);
    this.index = this.list.indexOf(next);
    this.gesture = undefined;
  }
}

/** What passes between the page and its workers. */
import type { Lens, Mark, Measurements, Setting } from "../../generated/solver/solver";

export type {
  Convergence,
  GalleryEntry,
  Lens,
  Measurements,
  Method,
  Scene,
  SceneSource,
  Setting,
} from "../../generated/solver/solver";

export type Point = [number, number];
/** Broken lines, each as x, y, x, y, … */
export type Lines = Float32Array[];

export interface Fault {
  field: string;
  message: string;
  position?: number;
}

/** Enough to put the solver back where it was. */
export interface Snapshot {
  own: Float64Array;
  rival?: Float64Array;
}

/** The costly things to add to each frame. */
export interface Watch {
  equilibrium: boolean;
  levels: boolean;
  lens?: Point;
}

export interface Frame {
  measurements: Measurements;
  finished: boolean;
  rings: Lines;
  curves: Lines;
  marks: Mark[];
  snapshot: Snapshot;
  rival?: { curves: Lines; distance: number };
  watched?: { equilibrium: Lines; levels: Lines; lens?: Lens };
  /** Why the run, or the rival's, cannot go on. */
  stopped?: string;
  rivalStopped?: string;
}

export interface Opened {
  setting: Setting;
  frame: Frame;
}

export type Stroke = { tool: "add" | "erase" | "floor"; from: Point; to: Point; radius: number };

export type Reply = { value: unknown } | { fault: Fault } | { crashed: true } | { lock: string };

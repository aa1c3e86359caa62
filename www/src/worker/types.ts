/** What passes between the page and its workers. */
import type {
  Estimate,
  Lens,
  Mark,
  Measurements,
  Method,
  Scene,
  Setting,
  Simulation,
} from "../../generated/solver/solver";

export type {
  Assumption,
  Convergence,
  Discretised,
  GalleryEntry,
  Lens,
  LiquidBody,
  Mark,
  Measurements,
  Method,
  MethodChoice,
  RealLiquid,
  Scene,
  Scenery,
  SceneSource,
  Setting,
  TablePreview,
} from "../../generated/solver/solver";

export type Point = [number, number];
/** Broken lines, each as x, y, x, y, … in widths of the domain. */
export type Lines = Float32Array[];

export interface Fault {
  /** The place in the scene that is at fault. It is empty if there is none. */
  field: string;
  message: string;
  position?: number;
}

export type State = ReturnType<Simulation["snapshot"]>;

/** A second method's run of the same scene. It set out from the first one's liquid at the time `since`. */
export type RivalSnapshot = { method: Method; since: number } & ({ state: State } | { stopped: string });

/** With the scene, this is all that a worker needs to go on exactly as another would have. */
export interface Snapshot {
  own: State;
  rival?: RivalSnapshot;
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
  /** Of gravity, in degrees, if there is any. */
  tilt?: number;
  snapshot: Snapshot;
  rival?: { curves: Lines; distance: number };
  watched?: { equilibrium: Lines; levels: Lines; lens?: Lens };
  /** Why the run cannot go on. */
  stopped?: string;
}

/** A scene as the solver has understood it. */
export interface Opened {
  setting: Setting;
  frame: Frame;
  /** Its `#scene=…`. Two scenes are the same if their links are. */
  link: string;
  /** What had to be guessed in reading the scene. */
  notes: string[];
  /** Whether the frames before this one still lead up to it: the drops and the solid are the same. */
  continues: boolean;
}

/** What the two built-in sliders set. The solver rewrites the tensions to match. */
export type MaterialProperty = "wettability" | "anisotropy";

/** What the Liquid group sets. The solver rewrites the scene to match. */
export type LiquidChange =
  | [property: "liquid", tension: number, density: number]
  | [property: "plate" | "round" | "ridge"]
  | [property: "amount" | "advancing" | "receding" | "tilt", value: number];

export type TextFormat = "sceneJson" | "outlineCsv";

export interface FigureOrder {
  /** In order. `now` is the frame on show. */
  times: (number | "now")[];
  /** Left, right, bottom and top in the scene's units, or empty for the whole width. */
  view: number[];
  stretch?: number;
  layout: string;
  overlays: string[];
  /** The page's address, for the metadata. */
  page: string;
}

export interface CheckState {
  /** The time that is being checked. There is none for the rest shape. */
  time?: number;
  progress: number;
  /** Once it is over. */
  estimate?: Estimate;
}

/** A straight piece of a stroke, in widths of the domain. `carve` erases solids. */
export interface Stroke {
  tool: "add" | "erase" | "floor" | "solid" | "carve";
  from: Point;
  to: Point;
  /** The brush's, in x and in y. */
  radii: Point;
}

/** The state that a call starts from, and what its frame should hold. */
export interface Context {
  from?: { scene: Scene; snapshot: Snapshot };
  watch?: Watch;
}

export interface Request extends Context {
  run: number;
  name: string;
  parameters: unknown[];
}

export type Message = Request | { module: WebAssembly.Module };

export type Reply = { run: number } & ({ value: unknown } | { fault: Fault });

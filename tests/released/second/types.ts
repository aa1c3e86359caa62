/** Every type and field that the second release added to the bindings, used as a program may use it. */
import {
  type Angle,
  type Cap,
  type Crystal,
  type Direction,
  type Discretised,
  type Estimate,
  type Event,
  type EventKind,
  type Film,
  type Gravity,
  type Keep,
  type Lenient,
  type LiquidBody,
  type Measurements,
  type Method,
  type Motion,
  type Outlines,
  type Quantity,
  type Rectangle,
  type Region,
  type Scene,
  type SceneSource,
  type Sides,
  Simulation,
  type Solid,
  type Units,
} from "#dewet";

export function sources(base: Scene, points: [Quantity, Quantity][]): SceneSource[] {
  const sides: Sides[] = ["periodic", "mirror", "axis"];
  const domain: Rectangle = { width: 10, height: "2*a", sides: sides[0] };
  const units: Units[] = [{}, { length: "mm", tension: "mN/m", time: "s" }];
  const solids: Solid[] = [
    { circle: { center: [1, "a"], radius: 1 } },
    { polygon: points },
    { hole: points },
  ];
  const films: Film[] = [{ thickness: 1 }, { thickness: "1 + x", from: 0, to: "a" }];
  const caps: Cap[] = [{ size: 5 }, { x: "a", size: "b" }];
  const drops: Region[] = [{ film: films[0] }, { cap: caps[0] }];
  const [up, zone]: Direction[] = [[1, 1, "a"], "1-10"];
  const crystals: Crystal[] = [{ facets: { 111: 1 } }, { facets: { 100: "a" }, up, zone }, { table: points }];
  const angles: Angle[] = [90, "90 + x", { advancing: 110, receding: "a" }];
  const gravity: Gravity = { density: 1000, acceleration: 9.8, tilt: "t" };
  const keeps: Keep[] = ["total", "each", "none"];
  const motions: Motion[] = ["curvature", "diffusion"];
  const liquid: Scene = {
    ...base,
    domain,
    units: units[0],
    solids,
    drops,
    gravity,
    keep: keeps[0],
    volume: "t",
  };
  const solid: Scene = { ...base, crystal: crystals[0], rounding: 2, angle: angles[0], motion: motions[0] };
  const partial: Lenient<Rectangle> = { sides: "axis" };
  return [liquid, solid, { drops, domain: partial, gravity: { density: 1000 } }];
}

export function run(source: SceneSource): void {
  using simulation = new Simulation(source);
  simulation.settle() satisfies boolean;
  simulation.solid() satisfies Outlines;
  readScene(simulation.scene());
  readMeasurements(simulation.measurements());
}

function readScene(scene: Scene): void {
  scene.domain satisfies Rectangle | null | undefined;
  scene.units satisfies Units | undefined;
  scene.solids satisfies Solid[] | undefined;
  scene.crystal satisfies Crystal | null | undefined;
  [scene.rounding, scene.volume] satisfies (Quantity | null | undefined)[];
  scene.angle satisfies Angle | null | undefined;
  scene.gravity satisfies Gravity | null | undefined;
  scene.keep satisfies Keep | null | undefined;
  scene.motion satisfies Motion | undefined;
}

function readMeasurements({ volume, bodies, events, at_rest, notes }: Measurements): EventKind[] {
  at_rest satisfies boolean;
  notes satisfies string[];
  const body: LiquidBody = bodies[0];
  [body.area, body.height, body.base] satisfies number[];
  body.centroid satisfies [number, number];
  body.pressure satisfies number | null;
  [volume, body.volume, body.sliding_tilt] satisfies (number | null | undefined)[];
  const { time, kind, x, y }: Event = events[0];
  [time, x, y] satisfies number[];
  return [kind, "merge", "pinch", "touchdown", "rupture", "lift-off", "vanish"];
}

export function readEstimate({ estimated_error, tolerance, finer, needed, verdict }: Estimate): void {
  [estimated_error, finer.dt] satisfies (number | null)[];
  [tolerance, finer.grid] satisfies number[];
  finer.method satisfies Method;
  needed satisfies Discretised | null;
  verdict satisfies string;
}

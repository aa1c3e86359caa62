/** Every type of the released bindings, used as a program may use it. */
import init, {
  type ContactPoint,
  type ErrorKind,
  type Error as Fault,
  type InitInput,
  type InitOutput,
  type Interfaces,
  initSync,
  type Measurements,
  type Method,
  type Outlines,
  type Region,
  type Scene,
  type SceneSource,
  Simulation,
  type Substrate,
  type SyncInitInput,
} from "#dewet";

type Point = [number, number];

export async function load(address: URL, bytes: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Memory[]> {
  const [source, module]: [InitInput, SyncInitInput] = [address, bytes];
  const outputs: InitOutput[] = [await init(), await init({ module_or_path: source }), initSync({ module })];
  return outputs.map((output) => output.memory);
}

export function sources(points: Point[]): SceneSource[] {
  const drops: Region[] = [
    { circle: { center: [0.5, 0.25], radius: 0.1 } },
    { polygon: points },
    { hole: points },
  ];
  const substrates: Substrate[] = ["0.25", { points }];
  const methods: Method[] = ["median", "vectorial", "sorted", "threshold", "front"];
  const formulas: Interfaces = { vl: "1", ls: "1", vs: "1" };
  const whole: Scene = {
    version: 1,
    parameters: { a: 1 },
    substrate: substrates[0],
    drops,
    tension: formulas,
    mobility: formulas,
    method: methods[0],
    grid: 400,
  };
  return [
    "#preset=sinusoid",
    new Uint8Array(),
    { drops },
    { drops, substrate: 0.25, tension: { vs: 1.5 }, mobility: { vl: "2" } },
    { drops, substrate: null },
    whole,
    { ...whole, title: "Every field", dt: 0.001, end: 0.01, radii: [2, 0.5], samples: 64 },
    // @ts-expect-error `drops` is required
    { grid: 100 },
  ];
}

export function run(source: SceneSource): void {
  using simulation = new Simulation(source);
  [simulation.step(), simulation.step(2), simulation.step(2, 16)] satisfies number[];
  simulation.time satisfies number;
  simulation.finished satisfies boolean;
  simulation.outlines() satisfies Outlines satisfies Point[][];
  simulation.equilibrium() satisfies Outlines | undefined;
  readScene(simulation.scene());
  readMeasurements(simulation.measurements());
  simulation.reset();
  simulation.reset(source);
  new Simulation(simulation.scene()).free();
}

function readScene(scene: Scene): void {
  [scene.version, scene.grid, scene.parameters.a] satisfies number[];
  scene.title satisfies string | undefined;
  scene.substrate satisfies Substrate | null;
  scene.drops satisfies Region[];
  [scene.tension.vl, scene.tension.ls, scene.tension.vs, scene.mobility.vl] satisfies string[];
  scene.method satisfies Method;
  [scene.dt, scene.end, scene.samples] satisfies (number | null | undefined)[];
  scene.radii satisfies number[] | null | undefined;
}

function readMeasurements({ time, steps, area, initial_area, energy, drops, contacts }: Measurements): void {
  [time, steps, area, initial_area, energy, drops] satisfies number[];
  const { x, y, angle, predicted, pinned }: ContactPoint = contacts[0];
  [x, y, angle, predicted] satisfies number[];
  pinned satisfies boolean;
}

export function readFault({ kind, field, message, position }: Fault): ErrorKind[] {
  [field, message] satisfies string[];
  position satisfies number | undefined;
  return [kind, "input", "stopped"];
}

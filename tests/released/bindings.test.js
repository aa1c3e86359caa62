/** Every member of the released bindings, and every field that they return or throw. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import init, { initSync, Simulation } from "#dewet";

const script = import.meta.resolve("#dewet");
const module = readFileSync(new URL(script.replace(/\.js$/, "_bg.wasm")));
initSync({ module });

/** A half disc of radius 0.2, whose contact angle is 60°. */
const HALF_DISC = {
  drops: [{ circle: { center: [0.5, 0.25], radius: 0.2 } }],
  tension: { vs: 1.5 },
  grid: 100,
  dt: 0.001,
};

function assertNear(value, expected, tolerance) {
  assert.equal(typeof value, "number");
  assert.ok(Math.abs(value - expected) <= tolerance, `${value} is not within ${tolerance} of ${expected}`);
}

/** Output may gain fields, so this compares only those expected. */
function assertFields(object, expected) {
  for (const [name, value] of Object.entries(expected)) assert.deepEqual(object[name], value, name);
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    assert.ok(error instanceof Error);
    return error;
  }
  assert.fail("nothing was thrown");
}

const top = (outlines) => Math.max(...outlines[0].map(([, y]) => y));

test("the default export loads the module", async () => {
  const fresh = await import(`${script}?not-yet-loaded`);
  await fresh.default({ module_or_path: module });
  assert.equal(new fresh.Simulation(HALF_DISC).step(), 1);
  assert.ok((await init()).memory instanceof WebAssembly.Memory);
});

test("a scene is an object, JSON as text or bytes, or a link", () => {
  const [text, expected] = [JSON.stringify(HALF_DISC), new Simulation(HALF_DISC).scene()];
  assert.deepEqual(new Simulation(text).scene(), expected);
  assert.deepEqual(new Simulation(new TextEncoder().encode(text)).scene(), expected);
  assert.deepEqual(new Simulation(expected).scene(), expected);
  assert.equal(new Simulation("#preset=sinusoid").scene().title, "Sinusoid");
  assert.deepEqual(new Simulation(`#scene=1.${deflateSync(text).toString("base64url")}`).scene(), expected);
});

test("scene() fills in the defaults", () => {
  assertFields(new Simulation({ drops: [] }).scene(), {
    version: 1,
    parameters: {},
    substrate: "0.25",
    drops: [],
    tension: { vl: "1", ls: "1", vs: "1" },
    mobility: { vl: "1", ls: "1", vs: "1" },
    method: "median",
    grid: 400,
    dt: undefined,
    end: undefined,
  });
  assert.equal(new Simulation({ drops: [], substrate: null }).scene().substrate, null);
  assert.equal(new Simulation({ drops: [], substrate: 0.5 }).scene().substrate, "0.5");
});

test("scene() gives back every field", () => {
  const triangle = JSON.parse("[[0.1, 0.1], [0.3, 0.1], [0.2, 0.5]]");
  const scene = {
    version: 1,
    title: "Every field",
    parameters: { a: 1.25 },
    substrate: { points: triangle.slice(0, 2) },
    drops: [{ polygon: triangle }, { hole: triangle }, ...HALF_DISC.drops],
    tension: { vl: "1", ls: "a", vs: "1.5" },
    mobility: { vl: "2", ls: "3", vs: "4" },
    method: "sorted",
    grid: 120,
    dt: 0.0005,
    end: 0.001,
    radii: [2, 0.5],
    samples: 64,
  };
  assertFields(new Simulation(scene).scene(), scene);
});

for (const method of ["median", "vectorial", "sorted", "threshold", "front"]) {
  test(`step() stops at the count, the time limit or the end under ${method}`, () => {
    const simulation = new Simulation({ ...HALF_DISC, method, end: 0.01 });
    assert.equal(simulation.step(0), 0);
    assert.equal(simulation.step(), 1);
    assert.equal(simulation.step(2), 2);
    assert.equal(simulation.step(100, 0), 1);
    assertNear(simulation.time, 0.004, 1e-12);
    assert.equal(simulation.finished, false);
    assert.equal(simulation.step(Number.POSITIVE_INFINITY), 6);
    assertFields(simulation, { time: 0.01, finished: true });
  });
}

test("reset() goes back to time 0, with another scene if one is given", () => {
  const simulation = new Simulation(HALF_DISC);
  const start = simulation.outlines();
  simulation.step();
  assert.notDeepEqual(simulation.outlines(), start);
  simulation.reset();
  assert.deepEqual(simulation.outlines(), start);
  simulation.step();
  simulation.reset("#preset=parabola");
  assert.equal(simulation.time, 0);
  assert.equal(simulation.scene().title, "Parabola");
});

test("measurements() of a half disc are its closed forms", () => {
  const measurements = new Simulation(HALF_DISC).measurements();
  assertFields(measurements, { time: 0, steps: 0, drops: 1 });
  assertNear(measurements.area, 0.02 * Math.PI, 1e-6);
  assertNear(measurements.initial_area, 0.02 * Math.PI, 1e-6);
  assertNear(measurements.energy, 0.2 * Math.PI + 0.4 + 1.5 * 1.6, 1e-4);
  assert.equal(measurements.contacts.length, 2);
  const [left] = measurements.contacts;
  assertNear(left.x, 0.3, 1e-4);
  assertNear(left.y, 0.25, 1e-9);
  assertNear(left.angle, 90, 0.1);
  assertNear(left.predicted, 60, 1e-4);
  assert.equal(left.pinned, false);
});

test("outlines() and equilibrium() are closed rings", () => {
  const simulation = new Simulation(HALF_DISC);
  const [ring] = simulation.outlines();
  assert.ok(Array.isArray(ring[0]));
  assert.deepEqual(ring[0], ring.at(-1));
  assertNear(top(simulation.outlines()), 0.45, 1e-4);
  // A cap of 60° and radius R has the area R²·(π/3 − √3/4), and the height R/2.
  const radius = Math.sqrt((0.02 * Math.PI) / (Math.PI / 3 - Math.sqrt(3) / 4));
  assertNear(top(simulation.equilibrium()), 0.25 + radius / 2, 1e-4);
  assert.equal(new Simulation("#preset=sinusoid").equilibrium(), undefined);
});

test("bad input throws its field, message, kind and position, and changes nothing", () => {
  const simulation = new Simulation(HALF_DISC);
  simulation.step();
  const misspelt = thrownBy(() => simulation.reset({ ...HALF_DISC, tension: { vl: "1 + cso(θ)" } }));
  assertFields(misspelt, { kind: "input", field: "tension.vl", position: 4 });
  assert.match(misspelt.message, /`cso`/);
  const tooCoarse = thrownBy(() => new Simulation({ ...HALF_DISC, grid: 1 }));
  assertFields(tooCoarse, { kind: "input", field: "grid", position: undefined });
  assert.equal(thrownBy(() => simulation.step(-1)).field, "count");
  assert.equal(thrownBy(() => simulation.step(Number.POSITIVE_INFINITY)).field, "count");
  assert.equal(simulation.time, 0.001);
});

test("a run that cannot go on throws, and keeps its state", () => {
  const simulation = new Simulation({
    ...new Simulation("#preset=thin-film").scene(),
    method: "threshold",
    grid: 40,
    dt: 4e-4,
  });
  const error = thrownBy(() => simulation.step(1000));
  assertFields(error, { kind: "stopped", field: "method" });
  assert.ok(simulation.time > 0);
  assert.ok(simulation.measurements().area > 0.01);
});

test("free() and Symbol.dispose release a simulation", () => {
  for (const release of ["free", Symbol.dispose]) {
    const simulation = new Simulation(HALF_DISC);
    simulation[release]();
    assert.throws(() => simulation.step());
  }
});

/** Every member and field that the second release added to the bindings. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { initSync, Simulation } from "#dewet";

initSync({ module: readFileSync(new URL(import.meta.resolve("#dewet").replace(/\.js$/, "_bg.wasm"))) });

const scene = (name) => JSON.parse(readFileSync(new URL(`${name}.json`, import.meta.url)));

/** Output may gain fields, so this compares only those expected. */
function assertNear(object, expected, tolerance) {
  for (const [name, value] of Object.entries(expected)) {
    assert.equal(typeof object[name], "number", name);
    assert.ok(Math.abs(object[name] - value) <= tolerance, `${name} is ${object[name]}, and not ${value}`);
  }
}

test("settle() brings a cylinder to a hemisphere, and measurements() has its closed forms", () => {
  const simulation = new Simulation(scene("round-drop"));
  assert.equal(simulation.measurements().at_rest, false);
  assert.equal(simulation.settle(), true);
  const measurements = simulation.measurements();
  const { at_rest, events, notes, bodies } = measurements;
  assert.deepEqual([at_rest, events, notes, bodies.length], [true, [], [], 1]);
  const volume = (2 * Math.PI) / 3;
  assertNear(measurements, { volume }, 1e-4);
  assertNear(bodies[0], { area: Math.PI / 4, volume, height: 1, base: 2, pressure: 2 }, 2e-3);
  assertNear(bodies[0].centroid, [4 / (3 * Math.PI), 0.5 + 4 / (3 * Math.PI)], 2e-3);
});

test("a ridge has no volume, and one that hysteresis holds has a sliding tilt", () => {
  const { volume, bodies } = new Simulation("#preset=tilting-plate").measurements();
  assert.deepEqual([volume, bodies[0].volume], [undefined, undefined]);
  assertNear(bodies[0], { sliding_tilt: 30.13 }, 0.05);
});

test("an event has its time, kind and place", () => {
  const simulation = new Simulation(scene("vanishing-disc"));
  simulation.step(Number.POSITIVE_INFINITY);
  const [event] = simulation.measurements().events;
  assert.equal(event.kind, "vanish");
  assertNear(event, { time: 0.005 }, 2e-4);
  assertNear(event, { x: 0.5, y: 0.6 }, 0.01);
});

test("solid() is closed rings in the scene's units", () => {
  const [ring, ...others] = new Simulation(scene("round-drop")).solid();
  assert.deepEqual([ring[0], others], [ring.at(-1), []]);
  const farthest = [0, 1].map((axis) => Math.max(...ring.map((point) => point[axis])));
  assertNear(farthest, [3, 0.5], 1e-9);
});

test("scene() gives back every new field", () => {
  const liquid = {
    domain: { width: 10, height: "2*3", sides: "mirror" },
    units: { length: "mm", tension: "mN/m", time: "s" },
    solids: [{ circle: { center: [2, 4], radius: "1/2" } }],
    drops: [{ cap: { x: 3, size: 2 } }],
    angle: { advancing: 110, receding: 80 },
    gravity: { density: 1000, acceleration: 9.8, tilt: "t" },
    keep: "each",
    volume: "1 + t",
    method: "front",
  };
  const film = {
    drops: [{ film: { thickness: 0.1, from: 0.25, to: "3/4" } }],
    crystal: { facets: { 111: 1 }, up: [1, 1, 1], zone: "1-10" },
    rounding: 2,
    angle: 100,
    motion: "diffusion",
    method: "front",
  };
  for (const given of [liquid, film]) {
    const returned = new Simulation(given).scene();
    for (const [name, value] of Object.entries(given)) assert.deepEqual(returned[name], value, name);
  }
});

test("a property that is undefined counts as left out", () => {
  const ridge = scene("spreading-ridge");
  assert.deepEqual(new Simulation({ ...ridge, substrate: undefined }).scene(), new Simulation(ridge).scene());
});

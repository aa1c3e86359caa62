import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { initSync, Simulation } from "../generated/solver/solver.js";
import { dewet } from "./harness.js";

initSync({ module: readFileSync(new URL("../generated/solver/solver_bg.wasm", import.meta.url)) });

function distanceTo(ring, [x, y]) {
  const toEdge = ([ax, ay], index) => {
    const [dx, dy] = [ring[index][0] - ax, ring[index][1] - ay];
    const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
    return Math.hypot(x - ax - along * dx, y - ay - along * dy);
  };
  return Math.min(...ring.slice(1).map(toEdge));
}

// In cells. Rounding may flip a whole sample under `sorted`, and a whole pixel under `threshold`.
for (const [method, tolerance] of Object.entries({
  median: 0.05,
  vectorial: 0.05,
  sorted: 0.5,
  threshold: 0.5,
  front: 0.05,
})) {
  test(`wasm and native code agree under ${method}`, () => {
    for (const preset of ["sinusoid", "constant-mobility"]) {
      const scene = { ...JSON.parse(dewet("", "presets", preset)), method };
      const native = JSON.parse(
        dewet(JSON.stringify({ ...scene, dt: scene.end / 16 }), "run", "-", "--json"),
      );
      const simulation = new Simulation({ ...scene, dt: scene.end / 16 });
      assert.equal(simulation.step(100), 16);
      const [outline] = simulation.outlines();
      assert.ok(outline.length > 100, `${preset}: ${outline.length} points`);
      const cells = 400 * Math.max(...outline.map((point) => distanceTo(native.outlines[0], point)));
      assert.ok(cells < tolerance, `${preset}: ${cells} cells`);
    }
  });
}

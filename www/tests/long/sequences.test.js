/**
 * Long random sequences of what a user can do, with the worker's replies delayed. The actions come in
 * bursts, with no waiting; after each, the address, the controls, the timeline and the run must agree.
 *
 * SEED and CASES choose the sequences. A seed fixes the actions, but not how they fall among the replies.
 */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { initSync, Simulation } from "../../generated/solver/solver.js";
import {
  choosePreset,
  drag,
  dropFile,
  fillGallery,
  interceptReplies,
  linkTo,
  PAUSED,
  pageTest,
  rowsOf,
  sleep,
  unfold,
} from "../harness.js";

initSync({ module: readFileSync(new URL("../../generated/solver/solver_bg.wasm", import.meta.url)) });

const SEED = Number(process.env.SEED ?? 1);
const CASES = Number(process.env.CASES ?? 2);
const BURSTS = 25;
/** Typing waits 450 ms, and the address 350 ms. The rest is for a slow machine. */
const SETTLING_MILLISECONDS = 10_000;

/** Numbers from 0 to 1, by Park and Miller's generator. */
function randomNumbers(seed) {
  let state = 1 + ((seed * 48271 * 7919) % 2147483646);
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

const circle = (x, radius) => ({ circle: { center: [x, 0.3], radius } });
const FILES = [
  {
    title: "Wavy",
    parameters: { a: 0.02 },
    substrate: "0.25 + a*sin(4*pi*x)",
    drops: [circle(0.5, 0.2)],
    grid: 100,
  },
  {
    title: "Pair",
    parameters: { a: 0.4 },
    tension: { vs: "1 + a" },
    drops: [circle(0.3, 0.12), circle(0.7, 0.15)],
    grid: 128,
  },
  { title: "Short", drops: [circle(0.4, 0.18)], grid: 100, end: 0.002 },
  { title: "Free", substrate: null, drops: [circle(0.5, 0.25)], grid: 100, method: "front" },
  {
    title: "Tank",
    parameters: { a: 0.1 },
    domain: { width: 2, height: 1.5, sides: "mirror" },
    units: { length: "mm", time: "s" },
    solids: [{ circle: { center: [1.6, 0.8], radius: "a + 0.05" } }],
    drops: [{ cap: { x: 0.8, size: "0.2 + a" } }],
    angle: 70,
    grid: 100,
  },
  {
    title: "Plate",
    domain: { width: 3, height: 3, sides: "axis" },
    units: { length: "mm", tension: "mN/m" },
    drops: [{ cap: { size: 5 } }],
    tension: { vl: "71.97" },
    angle: { advancing: 110, receding: 85 },
    gravity: { density: 995.9 },
    method: "front",
    grid: 100,
  },
];

/** What may be typed in each field. The last of each is refused. */
const TEXTS = {
  "tension.vl": ["1", "1.2", "1 + 0.03*cos(4*theta)", "1 + 0.05*cos(3*theta)", "1 + 0.2*cos(4*theta)", "1 +"],
  rounding: ["", "2", "0"],
  "crystal.up": ["1 1 1", "001", "up"],
  "crystal.facets.111": ["0.8", "1.2", "-1"],
  "tension.ls": ["1", "1.3", "1 + 0.2*cos(2*pi*x)", "?"],
  substrate: ["0.25", "0.2 + 0.03*cos(2*pi*x)", "", "y y"],
  grid: ["100", "128", "160", "3"],
  end: ["", "0.003", "0.05", "-1"],
  "domain.width": ["1", "2", "0"],
  "units.time": ["s", "", "<b>ms", "a unit with a name that is too long"],
  angle: ["", "60", "70 + 10*x", "200"],
  "angle.receding": ["", "40", "55", "-5"],
  "gravity.density": ["", "2", "995.9", "heavy"],
  "gravity.acceleration": ["", "1.62", "t"],
  "gravity.tilt": ["", "180", "10", "x"],
  size: ["", "0.06", "5 µL"],
  volume: ["", "max(1, t/1000)", "2"],
  "drops[0].cap.size": ["0.25", "0.2 + a", "-1"],
  "solids[0].circle.radius": ["0.1", "0.15", "0"],
  title: ["One", "Two", "Three"],
};

/** Gives a control a value, as typing or dragging does, and sends the events. */
const set = (page, id, value, ...events) =>
  page.evaluate(
    ([id, value, events]) => {
      const control = document.getElementById(id);
      if (!control || control.disabled) return;
      if ([...(control.options ?? [])].some((option) => option.value === value && option.disabled)) return;
      control.value =
        control.type === "range" ? Number(control.min) + value * (control.max - control.min) : value;
      for (const type of events) control.dispatchEvent(new Event(type, { bubbles: true }));
    },
    [id, value, events],
  );

const click = (page, id) => page.$eval(`#${id}`, (button) => button.click());

/**
 * Each returns what it did, for the log. If it is the last of its burst, and gives an `expect`,
 * that checks that it took effect.
 */
const ACTIONS = {
  async type({ page, pick }) {
    const id = pick(Object.keys(TEXTS));
    const text = pick(TEXTS[id]);
    await set(page, id, text, ...pick([["input"], ["input", "change"], ["input", "change"]]));
    return { did: [id, text] };
  },
  async slide({ page, pick, random }) {
    const id = pick(["wettability", "anisotropy", "parameters.a", "tilt", "receding-slider"]);
    const shares = Array.from({ length: pick([1, 3]) }, () => 0.15 + 0.6 * random());
    for (const share of shares) await set(page, id, share, "input");
    return { did: [id, shares] };
  },
  async select({ page, pick }) {
    const [id, value] = pick([
      ["method", "median"],
      ["method", "vectorial"],
      ["method", "front"],
      ["domain.sides", "mirror"],
      ["domain.sides", "periodic"],
      ["domain.sides", "axis"],
      ["keep", "each"],
      ["keep", ""],
      ["stretch", "2"],
      ["rival", "threshold"],
      ["rival", ""],
    ]);
    await set(page, id, value, "input", "change");
    return { did: [id, value] };
  },
  async liquid({ page, pick }) {
    const [id, value] = pick([
      ["liquid", "water"],
      ["liquid", "mercury"],
      ["shape", "round"],
      ["shape", "ridge"],
      ["amount", "20"],
      ["amount", "some"],
      ["advancing", "60"],
      ["receding", "100"],
    ]);
    await set(page, id, value, "input", "change");
    return { did: [id, value] };
  },
  async film({ page, pick }) {
    const [id, value] = pick([
      ["motion", "diffusion"],
      ["motion", "curvature"],
      ["metal", "nickel"],
      ["metal", "none"],
      ["orientation", "100/011"],
      ["new-facet", "210 = 2.1"],
      ["film-thickness", "20"],
      ["film-length", "600"],
      ["film-length", "long"],
      ["film-hole", "100"],
      ["film-shape", "disc"],
      ["film-shape", "sheet"],
    ]);
    await set(page, id, value, "input", "change");
    return { did: [id, value] };
  },
  ontoPlate: ({ page }) => click(page, "onto-plate"),
  async undo({ page }) {
    await page.keyboard.press("Control+z");
  },
  async redo({ page }) {
    await page.keyboard.press("Control+y");
  },
  async reset({ page }) {
    await click(page, "reset");
    return { expect: (seen, { wasPlaying }) => assert.ok(wasPlaying || seen.series.length === 1, "reset") };
  },
  playOrPause: ({ page }) => click(page, "play"),
  step: ({ page }) => click(page, "step"),
  settle: ({ page }) => click(page, "settle"),
  async addOrRemove({ page, pick }) {
    const button = pick([
      "#add-cap",
      "#add-film",
      "#add-disc",
      "#add-block",
      "#solids-rows button",
      ".facet button",
    ]);
    await page.evaluate((button) => document.querySelector(button)?.click(), button);
    return { did: button };
  },
  async scrub({ page, random }) {
    const shares = [random(), random()];
    for (const share of shares) await set(page, "timeline", share, "input");
    return { did: shares };
  },
  async dropFile({ page, pick }) {
    const scene = pick(FILES);
    await dropFile(page, JSON.stringify(scene));
    return { did: scene.title, expect: (seen) => assert.deepEqual(seen.scene, resolved(scene).scene) };
  },
  dropBadFile: ({ page }) => dropFile(page, '{"drops": [], "grid": "fine"}'),
  async preset({ page, pick }) {
    const [name, title] = pick([
      ["pinning", "Pinning on a stripe"],
      ["parabola", "Parabola"],
    ]);
    await choosePreset(page, title);
    return { did: name, expect: (seen) => assert.equal(seen.address, `#preset=${name}`) };
  },
  async back({ page }) {
    await page.evaluate(
      () =>
        navigation.canGoBack &&
        navigation.back().finished.then(
          () => {},
          () => {},
        ),
    );
  },
  async forward({ page }) {
    await page.evaluate(
      () =>
        navigation.canGoForward &&
        navigation.forward().finished.then(
          () => {},
          () => {},
        ),
    );
  },
  async stroke({ page, pick, random }) {
    const tool = pick(["a", "e", "d", "s"]);
    const from = [100 + 400 * random(), 200 + 200 * random()];
    const to = [from[0] + 80 * random(), from[1] + 40 * random()];
    await page.keyboard.press(tool);
    await drag(page, from, to);
    return { did: [tool, from, to] };
  },
  carve: ({ page }) => click(page, "carve"),
  overlay: ({ page }) => click(page, "show-levels"),
  wait: ({ random }) => sleep(200 * random()),
};
const MENU = [
  ...Object.keys(ACTIONS),
  "type",
  "slide",
  "liquid",
  "film",
  "undo",
  "undo",
  "step",
  "step",
  "playOrPause",
  "wait",
];

/** A scene as a solver of the test's own reads it. */
function resolved(source) {
  const simulation = new Simulation(source);
  const result = {
    scene: JSON.parse(simulation.sceneJson()),
    setting: simulation.setting(),
    start: simulation.measurements(),
  };
  simulation.free();
  return result;
}

/** Pauses, and reads all that the page shows and exports. Files are caught before they become downloads. */
async function observe(page) {
  const seen = await page.evaluate(async () => {
    const $ = (id) => document.getElementById(id);
    HTMLAnchorElement.prototype.click = () => {};
    const saved = (id) =>
      new Promise((resolve) => {
        URL.createObjectURL = (blob) => {
          resolve(blob.text());
          return "";
        };
        $(id).click();
      });
    const delay = replies.delay;
    // An export waits for all that was asked for before it.
    await saved("save-series");
    replies.delay = () => 0;
    const wasPlaying = $("play").ariaLabel === "Pause";
    if (wasPlaying) $("play").click();
    const files = {
      scene: await saved("save-scene"),
      outline: await saved("save-outline"),
      series: await saved("save-series"),
    };
    await new Promise(requestAnimationFrame);
    replies.delay = delay;
    const controls = [...document.querySelectorAll("#app :is(input, select)")];
    return {
      ...files,
      wasPlaying,
      address: location.hash,
      values: Object.fromEntries(controls.map(({ id, value }) => [id, value])),
      refused: controls.filter(({ id }) => $(`${id}-fault`)).map(({ id }) => id),
      frames: Number($("timeline").max) + 1,
      texts: Object.fromEntries(
        ["clock", "scene-title", "comparison", "notice-text"].map((id) => [id, $(id).textContent]),
      ),
    };
  });
  return {
    ...seen,
    scene: JSON.parse(seen.scene),
    outline: rowsOf(seen.outline),
    series: rowsOf(seen.series),
  };
}

function assertClose(actual, expected, tolerance, what) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what}: ${actual} is not ${expected}`);
}

/** A control shows the scene's value, or says why its own was refused. */
function checkControls({ scene, values, refused, texts }, setting) {
  const { advancing = scene.angle, receding } = scene.angle ?? {};
  const isInBoxes = setting.liquid && typeof advancing === "number" && typeof receding !== "string";
  const expected = {
    "tension.vl": scene.crystal ? "" : scene.tension.vl,
    motion: scene.motion ?? "curvature",
    rounding: scene.rounding ?? "",
    "crystal.up": [scene.crystal?.up ?? []].flat().join(" "),
    "crystal.facets.111": scene.crystal?.facets[111],
    "tension.ls": scene.angle === undefined ? scene.tension.ls : "",
    "tension.vs": scene.angle === undefined ? scene.tension.vs : "",
    substrate: typeof scene.substrate === "string" ? scene.substrate : "",
    grid: scene.grid,
    end: scene.end ?? "",
    title: scene.title ?? "",
    method: scene.method,
    "domain.width": scene.domain?.width ?? "",
    "domain.sides": scene.domain?.sides ?? "periodic",
    "units.time": scene.units?.time ?? "",
    angle: isInBoxes ? "" : (advancing ?? ""),
    "angle.receding": isInBoxes ? "" : (receding ?? ""),
    "gravity.density": scene.gravity?.density ?? "",
    "gravity.acceleration": scene.gravity?.acceleration ?? "",
    "gravity.tilt": scene.gravity?.tilt ?? "",
    keep: scene.keep ?? "",
    size: scene.size ?? "",
    volume: scene.volume ?? "",
    shape: scene.domain?.sides === "axis" ? "round" : "ridge",
    amount: setting.liquid?.plate?.amount ?? 0,
    advancing: Number(setting.wettability.toFixed(2)),
    receding: Number(setting.receding.toFixed(2)),
    "drops[0].cap.size": scene.drops[0]?.cap?.size,
    "solids[0].circle.radius": scene.solids?.[0]?.circle?.radius,
    "value-of-a": scene.parameters.a,
  };
  for (const [id, value] of Object.entries(expected)) {
    if (!refused.includes(id)) assert.equal(values[id], value?.toString(), id);
  }
  if (!refused.includes("wettability"))
    assertClose(values.wettability, setting.wettability, 0.501, "wettability");
  if (!refused.includes("anisotropy"))
    assertClose(values.anisotropy, Math.min(2, setting.anisotropy), 0.00501, "anisotropy");
  const { tension, density } = setting.liquid ?? {};
  const liquids = { "71.97 995.9": "water", "485.5 13532.4": "mercury" };
  assert.equal(values.liquid, liquids[`${tension} ${density}`] ?? "", "the liquid");
  assert.equal(values.metal === "none", !scene.crystal, "the metal");
  if (values["film-thickness"] && !refused.includes("film-thickness"))
    assert.equal(values["film-thickness"], String(scene.drops[0].film.thickness), "the film");
  assert.equal(texts["scene-title"], scene.title ?? "Untitled scene");
  assert.equal(texts.comparison.split(" ")[1] ?? "", values.rival, "the rival");
}

/** ∫ weight over rings that are read by the even-odd rule, and that run opposite ways round a hole. */
function integral(outline, weightOfTriangle) {
  const edges = outline.slice(1).map((point, index) => [outline[index], point]);
  const terms = edges.map(([a, b]) =>
    a.ring === b.ring ? (a.x * b.y - b.x * a.y) * weightOfTriangle(a, b) : 0,
  );
  return Math.abs(terms.reduce((sum, term) => sum + term, 0) / 2);
}

const areaOf = (outline) => integral(outline, () => 1);

/** By Pappus's theorem. */
const volumeOf = (outline) => integral(outline, (a, b) => (2 * Math.PI * (a.x + b.x)) / 3);

/** The timeline is of one run, of this scene, and the solver is at the frame on show. */
function checkRun({ scene, series, outline, frames, values, texts }, start) {
  assert.equal(frames, series.length, "frames in the timeline");
  const [first, ...later] = series;
  const isRound = scene.domain?.sides === "axis";
  for (const [index, row] of later.entries()) {
    assert.ok(row.time > series[index].time && row.steps > series[index].steps, "the timeline is in order");
    if (!isRound) assertClose(row.area, first.area, 1e-3 * first.area, "the area along the timeline");
  }
  // The section of a round cap depends on its angle, which may have been edited since.
  if (first.time === 0 && !isRound) assertClose(first.area, start.area, 1e-7, "the area at time 0");
  if (first.time === 0 && isRound)
    assertClose(volumeOf(outline), start.volume, 1e-3 * start.volume, "the volume");
  const shown = series[values.timeline];
  assertClose(
    Number.parseFloat(texts.clock.slice("t = ".length)),
    shown.time,
    0.005 * shown.time,
    "the clock",
  );
  assertClose(outline[0]?.time ?? shown.time, shown.time, 1e-6 * shown.time, "the solver's time");
  assertClose(areaOf(outline), shown.area, 1e-5, "the solver's area");
}

function check(seen) {
  const fromAddress = resolved(seen.address);
  assert.deepEqual(seen.scene, fromAddress.scene, "the running scene is the address's");
  checkControls(seen, fromAddress.setting);
  checkRun(seen, fromAddress.start);
  assert.doesNotMatch(seen.texts["notice-text"], /unexpectedly|snapshot|could not be opened/);
}

/** Looks until all agrees, as typing and the address take a moment. Returns what it saw. */
async function agreement(page, expect) {
  const deadline = Date.now() + SETTLING_MILLISECONDS;
  let wasPlaying = false;
  for (;;) {
    const seen = await observe(page);
    wasPlaying ||= seen.wasPlaying;
    try {
      check(seen);
      expect?.(seen, { wasPlaying });
      return seen;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

for (let seed = SEED; seed < SEED + CASES; seed++) {
  const options = {
    at: linkTo(FILES[0]),
    ...PAUSED,
    viewport: { width: 1000, height: 600 },
    before: interceptReplies,
  };
  pageTest(`all agrees after each burst of random actions, with SEED=${seed}`, options, async (page) => {
    const random = randomNumbers(seed);
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    await fillGallery(page);
    await unfold(page);
    // Mostly a little late, and now and then so late that a step's worker is replaced.
    await page.evaluate(`{
      const random = (${randomNumbers})(${seed});
      replies.delay = () => (random() < 0.05 ? 300 : 60 * random());
    }`);
    const log = [];
    const addresses = new Set();
    let longestTimeline = 0;
    for (let burst = 0; burst < BURSTS; burst++) {
      let last;
      for (let left = pick([1, 3, 5, 8]); left > 0; left--) {
        const name = pick(MENU);
        last = await ACTIONS[name]({ page, pick, random });
        log.push(`${burst}: ${name} ${JSON.stringify(last?.did) ?? ""}`);
      }
      const seen = await agreement(page, last?.expect).catch((error) => {
        throw new Error(`${error.message}\nafter\n${log.join("\n")}`, { cause: error });
      });
      addresses.add(seen.address);
      longestTimeline = Math.max(longestTimeline, seen.frames);
    }
    assert.ok(addresses.size > 5 && longestTimeline > 1, "the sequence has edited and run scenes");
  });
}

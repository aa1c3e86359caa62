/** The gallery's groups, and the panel: what it shows, its sliders' limits, its parameters and its JSON. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import {
  catchWords,
  enter,
  linkTo,
  PAUSED,
  pageTest,
  runningScene,
  title,
  unfold,
  until,
  words,
} from "./harness.js";

const ALL = readdirSync(new URL("../../presets", import.meta.url)).map((file) => file.replace(".json", ""));
/** Between them these have every kind of slider, and of limit. PRESETS=all takes the others too. */
const SLID =
  process.env.PRESETS === "all" ? ALL : ["four-fold", "tilting-plate", "stick-slip", "short-and-long"];
const DROP = { drops: [{ circle: { center: [0.5, 0.3], radius: 0.15 } }], grid: 100 };

async function open(page, preset) {
  const before = await title(page);
  await page.evaluate(`location.hash = "#preset=${preset}"`);
  await until(async () => (await title(page)) !== before);
}

const visible = (page, selector) =>
  page.$$eval(selector, (all) => all.filter((control) => control.checkVisibility()).map(({ id }) => id));

async function slide(page, id, value) {
  await page.fill(`[id='${id}']`, value);
  await page.waitForSelector("[aria-busy]", { state: "detached" });
}

pageTest("the gallery has every preset, under four headings", PAUSED, async (page) => {
  await page.click("#open-gallery");
  await page.waitForSelector(".cards button");
  const headingOf = (name) =>
    page.$eval(`.cards:has(strong:text-is('${name}'))`, (cards) => cards.previousElementSibling.textContent);
  assert.equal(await headingOf("5 µL of water"), "Liquid drops");
  assert.equal(await headingOf("A gold film beads up"), "Films and crystals");
  assert.equal(await headingOf("Cassie against Wenzel"), "Rough and patterned surfaces");
  assert.match(await headingOf("Sinusoid"), /paper/);
  assert.equal(await page.locator(".cards button").count(), ALL.length);
});

pageTest(
  "the panel starts with what the scene uses, and has the rest one step away",
  PAUSED,
  async (page) => {
    for (const [preset, expected] of Object.entries({
      "water-drop":
        "liquid shape amount advancing advancing-slider receding receding-slider gravity.tilt tilt",
      "gold-film": "film-thickness film-length film-shape film-hole metal orientation wettability",
      "cassie-wenzel": "wettability value-of-gap parameters.gap substrate",
      "sorted-drop": "tension.vl anisotropy wettability method rival grid dt end radii samples",
    })) {
      await open(page, preset);
      assert.equal((await visible(page, "#used :is(input, select)")).join(" "), expected);
    }
    assert.ok(await page.isHidden("#liquid"));
    await page.click("#more > summary");
    for (const id of ["liquid", "film-thickness", "metal", "volume", "substrate", "scene-json"])
      assert.ok(await page.isVisible(`#${id}`), id);
  },
);

pageTest(
  "an edit moves no control, until Everything else is folded",
  { at: linkTo(DROP), ...PAUSED },
  async (page) => {
    await page.click("#more > summary");
    await page.focus("#substrate");
    const before = await page.locator("#substrate").boundingBox();
    await enter(page, "substrate", "0.2 + 0.02*sin(2*pi*x)");
    assert.match((await runningScene(page)).substrate, /sin/);
    assert.deepEqual(await page.locator("#substrate").boundingBox(), before);
    await page.click("#more > summary");
    await page.waitForSelector("#used #substrate");
  },
);

pageTest("no slider leads into an error, at either end", PAUSED, async (page) => {
  let ends = 0;
  for (const preset of SLID) {
    await open(page, preset);
    await unfold(page);
    for (const id of await visible(page, "#panel [type=range]")) {
      for (const end of ["min", "max"]) {
        const slider = `[id='${id}']`;
        const wanted = await page.getAttribute(slider, end);
        if (wanted === (await page.inputValue(slider))) continue;
        await slide(page, id, wanted);
        assert.deepEqual(await page.locator(".fault").allTextContents(), [], `${preset}: ${id} at ${wanted}`);
        assert.equal(await page.textContent("#notice-text"), "");
        ends++;
        await page.keyboard.press("Control+z");
      }
    }
  }
  assert.ok(ends >= 4 * SLID.length, `${ends}`);
});

pageTest(
  "a slider stops at the last good value, and says why",
  { at: "#preset=short-and-long", ...PAUSED },
  async (page) => {
    // The island is centred on 70, so at 140 it reaches the domain's side.
    await slide(page, "parameters.short", "200");
    assert.equal((await runningScene(page)).parameters.short, 140);
    assert.equal(await page.inputValue("[id='parameters.short']"), "140");
    assert.match(await page.textContent(".limit"), /^It stops here.*from 0 to the width/);
    await slide(page, "parameters.short", "90");
    assert.equal(await page.locator(".limit").count(), 0);
  },
);

pageTest(
  "a parameter of σ(θ) stands in for the Anisotropy slider, into facets and back",
  PAUSED,
  async (page) => {
    assert.ok(await page.isHidden("#anisotropy"));
    await slide(page, "parameters.eps", "0.1");
    // The stiffness of 1 + ε·cos 4θ falls by 15ε.
    assert.equal(await page.textContent("#anisotropy-value"), "150%, faceted");
    await slide(page, "parameters.eps", "0.02");
    const { method, rounding } = await runningScene(page);
    assert.deepEqual([method, rounding], ["median", undefined]);
  },
);

const WITH_PARAMETERS = {
  ...DROP,
  parameters: { a: -0.1, m: 4, spare: 1 },
  units: { length: "m" },
  substrate: "0.25 + a^2*tan(a)",
  tension: { vl: "1 + 0.01*cos m θ" },
};
pageTest(
  "a parameter is removed by writing its value in, or is refused",
  { at: linkTo(WITH_PARAMETERS), ...PAUSED },
  async (page) => {
    for (const name of ["a", "spare", "m"]) await page.click(`#remove-${name}`);
    assert.match(await page.textContent("#parameters .fault"), /^tension.vl: it uses m with no sign/);
    const { parameters, substrate } = await runningScene(page);
    assert.deepEqual([parameters, substrate], [{ m: 4 }, "0.25 + (-0.1)^2*tan((-0.1))"]);
    await page.click("#undo");
    await page.waitForSelector("#remove-spare");
  },
);

pageTest(
  "an angle and the solid's tensions take each other's place",
  { at: "#preset=gradient", ...PAUSED },
  async (page) => {
    await slide(page, "wettability", "60");
    await unfold(page);
    await enter(page, "angle", "40 + 20*x");
    const { tension, parameters } = await runningScene(page);
    assert.deepEqual([tension.ls, tension.vs, Object.keys(parameters)], ["1", "1", ["slope"]]);
    assert.deepEqual(
      [await page.inputValue("[id='tension.vs']"), await page.inputValue("#wettability")],
      ["", "50"],
    );
    await enter(page, "tension.vs", "1.5");
    await page.waitForSelector("#wettability-value:text-is('60°')");
    assert.equal(await page.inputValue("#angle"), "");
  },
);

pageTest(
  "the JSON is applied and undone, and text that is refused is kept",
  { at: "#preset=gold-film", ...PAUSED },
  async (page) => {
    const before = await runningScene(page);
    await page.click("#more > summary");
    await until(async () => (await page.inputValue("#scene-json")) !== "");
    const text = await page.inputValue("#scene-json");
    assert.deepEqual(JSON.parse(text), before);

    const wrong = text.replace('"angle": 130', '"angle": 400');
    await page.fill("#scene-json", wrong);
    await page.click("#apply-json");
    assert.match(await page.textContent("#scene-json-fault"), /^angle: /);
    await slide(page, "wettability", "100");
    assert.equal(await page.inputValue("#scene-json"), wrong);

    await page.fill("#scene-json", text.replace('"angle": 130', '"angle": 75'));
    await page.press("#scene-json", "Space");
    assert.equal(await page.getAttribute("#play", "aria-label"), "Play");
    await page.click("#apply-json");
    assert.deepEqual(await runningScene(page), { ...before, angle: 75 });
    await page.click("#undo");
    await until(async () => /"angle": 100/.test(await page.inputValue("#scene-json")));
  },
);

pageTest(
  "the panel says why the stage's angles are not the slider's",
  { ...PAUSED, before: catchWords },
  async (page) => {
    // cos γ = −0.55/σ(90°), with σ = 1 + 0.05·cos(4θ − 1).
    assert.match(await page.innerText("#one-angle"), /^Young’s angle\s+122°\s+Anisotropy turns/);
    await open(page, "pinning");
    assert.match(await page.innerText("#one-angle"), /^Contact angle\s+37°\s+In the middle/);
    await open(page, "water-on-glass");
    assert.match(await page.innerText("#one-angle"), /^Contact angle\s+30°\s+Contacts tend/);
    assert.ok((await words(page)).some(({ text }) => text === "theory 29.5°"));
  },
);

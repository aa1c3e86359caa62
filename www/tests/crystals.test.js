/** Films and crystals: their group of controls, facets from the slider, and plots over many decades of time. */
import assert from "node:assert/strict";
import axe from "axe-core";
import {
  blueBox,
  catchWords,
  enter,
  latest,
  linkTo,
  PAUSED,
  pageTest,
  picture,
  runningScene,
  series,
  sleep,
  takeSteps,
  unfold,
  until,
  words,
} from "./harness.js";

const NICKEL = { 100: 2.2084, 110: 2.2862, 111: 1.9235, 311: 2.3039 };
const DROP = { drops: [{ circle: { center: [0.5, 0.3], radius: 0.15 } }], grid: 100 };
/** It parts once, in the middle. */
const FILM = {
  domain: { width: 2400, height: 200 },
  units: { length: "nm" },
  drops: [{ film: { thickness: 10, from: 400, to: 2000 } }],
  angle: 120,
  motion: "diffusion",
  grid: 200,
};

const valuesOf = (page, ...ids) => Promise.all(ids.map((id) => page.inputValue(`[id='${id}']`)));
const faultOf = (page, id) => page.textContent(`[id='${id}-fault']`);

/** Notes what was last written on each canvas, in its `written`. */
const catchWriting = (page) =>
  page.addInitScript(() => {
    const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.clearRect = function (...parameters) {
      this.canvas.written = [];
      clearRect.apply(this, parameters);
    };
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      this.canvas.written?.push({ text, x, y });
      fillText.call(this, text, x, y);
    };
  });

async function writtenOn(page, canvas) {
  await picture(page, canvas);
  return page.$eval(canvas, ({ written }) => written ?? []);
}

async function topFacet(page) {
  const labels = await writtenOn(page, "#facet-shape");
  return labels.sort((a, b) => a.y - b.y)[0]?.text;
}

/** The stretches that are covered, as shares of the width, at a share of the way up the space-time plot. */
const coveredAt = (page, share) =>
  page.$eval(
    "#space-time-plot",
    (plot, share) => {
      const axes = plot.querySelector(".axes")?.getBBox();
      if (!axes) return [];
      const [shades, y] = [[...plot.querySelectorAll(".data")], axes.y + (1 - share) * axes.height];
      const isCovered = (x) => shades.some((shade) => shade.isPointInFill(new DOMPoint(axes.x + x, y)));
      const marks = Array.from({ length: axes.width }, (_, x) => Number(isCovered(x)));
      const stretches = [...marks.join("").matchAll(/1+/g)];
      return stretches.map(({ index, 0: run }) => [index / axes.width, (index + run.length) / axes.width]);
    },
    share,
  );

pageTest(
  "a metal keeps the contact angle, and its Wulff shape follows its orientation and energies",
  { at: "#preset=wavy-crystal", ...PAUSED, before: catchWriting },
  async (page) => {
    await unfold(page);
    await page.selectOption("#metal", "nickel");
    const { crystal, tension, angle, method, parameters } = await runningScene(page);
    assert.deepEqual(crystal, { facets: NICKEL, up: [1, 1, 1], zone: [1, -1, 0] });
    // cos γ = −0.55/σ(90°), with σ = 1 + 0.05·cos(4θ − 1).
    assert.deepEqual([tension, angle, method], [{ vl: "1", ls: "1", vs: "1" }, 122, "front"]);
    assert.deepEqual(Object.keys(parameters), ["waves"]);
    assert.match(await page.textContent("#metal-note"), /calculated by DFT: Tran et al.*10%/);
    assert.ok(await page.isDisabled("#anisotropy"));
    assert.equal(await topFacet(page), "111");
    await takeSteps(page, 1);

    await page.selectOption("#orientation", { label: "(1 0 0) up, seen along [0 1 1]" });
    await until(async () => (await topFacet(page)) === "100");
    await enter(page, "crystal.up", "0 1 0");
    assert.match(await faultOf(page, "crystal.up"), /must be normal/);
    await enter(page, "crystal.zone", "[101]");
    await until(async () => (await page.inputValue("#orientation")) === "");
    assert.equal(await page.locator(".fault").count(), 0);

    await enter(page, "crystal.facets.100", "9");
    await until(async () => (await topFacet(page)) !== "100");
    assert.equal(await page.inputValue("#metal"), "facets");
    await enter(page, "new-facet", "2 1 = 1");
    assert.match(await faultOf(page, "new-facet"), /Miller indices/);
    await enter(page, "new-facet", "{2 1 1} = 1");
    await until(async () => (await topFacet(page)) === "211");
    await enter(page, "crystal.facets.{2 1 1}", "1.1");
    await page.click("[aria-label='Remove the facet 311']");
    const edited = { 100: 9, 110: NICKEL[110], 111: NICKEL[111], "{2 1 1}": 1.1 };
    assert.deepEqual((await runningScene(page)).crystal.facets, edited);

    await enter(page, "tension.vl", "1.5");
    assert.equal((await runningScene(page)).crystal, undefined);
    assert.ok(await page.isHidden("#facet-shape"));
  },
);

const SQUARE = { table: [0, 90, 180, 270].map((degrees) => [degrees, 1]) };

pageTest(
  "a table shows its Wulff shape, and gives way to a formula",
  { at: linkTo({ ...DROP, crystal: SQUARE, method: "front" }), ...PAUSED },
  async (page) => {
    assert.equal(await page.inputValue("#metal"), "table");
    assert.ok(await page.isHidden("#orientation"));
    await picture(page, "#facet-shape");
    const filled = await page.$eval("#facet-shape", (canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const count = data.filter((value, k) => k % 4 === 3 && value === 255).length;
      return count / (0.9 * Math.min(canvas.width, canvas.height)) ** 2;
    });
    assert.ok(Math.abs(filled - 1) < 0.03, `the square fills ${filled} of its box`);
    await page.selectOption("#metal", "none");
    assert.equal((await runningScene(page)).crystal, undefined);
    assert.equal(await page.inputValue("[id='tension.vl']"), "1");
  },
);

pageTest(
  "a film is typed in nanometres, takes a hole, and gives way to a liquid",
  { at: "#preset=hysteresis-loop", ...PAUSED },
  async (page) => {
    await unfold(page);
    await enter(page, "film-thickness", "20 nm");
    await enter(page, "film-length", "3000");
    await enter(page, "film-hole", "500");
    const strip = await runningScene(page);
    assert.deepEqual([strip.motion, strip.units, strip.tension.vl], ["diffusion", { length: "nm" }, "1"]);
    assert.ok(strip.domain.height > 15 * 20, "there is room for the islands");
    await takeSteps(page, 1);
    const { area, drops } = await latest(page);
    assert.deepEqual([Math.round(area), drops], [20 * 2500, 2]);

    await enter(page, "film-hole", "4000");
    assert.match(await faultOf(page, "film-hole"), /narrower than the film/);
    await page.selectOption("#metal", "gold");
    await page.selectOption("#film-shape", "disc");
    await page.waitForSelector("#film-length-label:text('Diameter, nm')");
    assert.deepEqual(await valuesOf(page, "film-thickness", "film-length", "film-hole"), [
      "20",
      "3000",
      "500",
    ]);
    const { time, volume } = await latest(page);
    assert.equal(time, 0);
    assert.deepEqual((await runningScene(page)).crystal.zone, [1, 1, -2]);
    assert.ok(Math.abs(volume / (20 * Math.PI * (1500 ** 2 - 250 ** 2)) - 1) < 1e-6, `${volume}`);

    await page.selectOption("#liquid", "water");
    assert.equal((await runningScene(page)).motion, undefined);
    assert.deepEqual(await valuesOf(page, "motion", "film-thickness"), ["curvature", ""]);
    assert.ok(await page.isHidden("#space-time"));
  },
);

pageTest(
  "the film's boxes show a preset's sizes, and a sheet keeps its lack of an edge",
  { at: "#preset=growing-hole", ...PAUSED },
  async (page) => {
    assert.deepEqual(await valuesOf(page, "film-shape", "film-length", "film-hole"), ["sheet", "1000", "40"]);
    await enter(page, "film-hole", "100");
    const { drops, domain, parameters } = await runningScene(page);
    assert.deepEqual([drops, domain.width], [[{ film: { thickness: 10, from: 50, to: 500 } }], 500]);
    assert.deepEqual(parameters, {});

    await page.evaluate("location.hash = '#preset=gold-film'");
    await page.waitForSelector("#scene-title:has-text('gold')");
    await enter(page, "film-thickness", "12");
    await page.selectOption("#metal", "copper");
    const copper = await runningScene(page);
    assert.deepEqual([copper.title, copper.parameters], ["A copper film beads up", {}]);
  },
);

pageTest("a disc refuses a material that leans, and says what to do", PAUSED, async (page) => {
  await unfold(page);
  await page.selectOption("#film-shape", "disc");
  await page.waitForSelector("#notice:has-text('A disc is the same all round, but this material leans')");
  await page.selectOption("#metal", "gold");
  await page.selectOption("#film-shape", "disc");
  assert.equal((await runningScene(page)).domain.sides, "axis");
});

pageTest(
  "the law of motion starts the run again, without what diffusion cannot take",
  { at: linkTo({ ...DROP, keep: "total", dt: 0.001, end: 0.01 }), ...PAUSED },
  async (page) => {
    await takeSteps(page, 1);
    await unfold(page);
    await page.selectOption("#motion", "diffusion");
    const { motion, method, keep, dt, end } = await runningScene(page);
    assert.deepEqual(
      [motion, method, keep, dt, end],
      ["diffusion", "front", undefined, undefined, undefined],
    );
    assert.equal((await latest(page)).time, 0);
    // It has no domain, but its steps would grow for ever.
    await page.selectOption("#speed", "16");
    await page.click("#play");
    await page.waitForSelector("#at-rest");
    const clock = await page.textContent("#clock");
    await sleep(200);
    assert.equal(await page.textContent("#clock"), clock);
  },
);

pageTest(
  "anisotropy past 100% makes facets, and coming back undoes that",
  { at: linkTo({ ...DROP, method: "vectorial" }), ...PAUSED },
  async (page) => {
    await page.fill("#anisotropy", "1.5");
    await page.waitForSelector("#anisotropy-value:text('150%, faceted')");
    const strong = await runningScene(page);
    assert.deepEqual([strong.rounding, strong.method], [1, "front"]);
    await takeSteps(page, 1);
    await page.fill("#anisotropy", "0.3");
    const weak = await runningScene(page);
    assert.deepEqual([weak.rounding, weak.method], [undefined, "vectorial"]);
  },
);

pageTest(
  "an odd formula gets front, and a strong one is offered a rounding",
  { at: linkTo(DROP), ...PAUSED },
  async (page) => {
    await enter(page, "tension.vl", "1 + 0.1cos(3θ)");
    assert.equal((await runningScene(page)).method, "front");
    await enter(page, "tension.vl", "1 + 0.2cos(4θ)");
    assert.match(await faultOf(page, "tension.vl"), /^the stiffness/);
    await page.click(".fault button");
    const { tension, rounding } = await runningScene(page);
    assert.deepEqual([tension.vl, rounding], ["1 + 0.2cos(4θ)", 1]);
    assert.equal(await page.evaluate(() => document.activeElement.id), "tension.vl");
    assert.equal(await page.locator(".fault").count(), 0);
  },
);

pageTest(
  "a film plays through many decades, and the plots show its edges retreat and its islands part",
  { at: linkTo(FILM), ...PAUSED },
  async (page) => {
    await page.click("#series summary");
    await page.selectOption("#speed", "16");
    await page.click("#play");
    await page.waitForSelector("#at-rest");
    const rows = await series(page);
    assert.ok(rows.at(-1).time > 1e5 * rows[1].time, `from ${rows[1].time} to ${rows.at(-1).time}`);
    await until(async () => (await coveredAt(page, 0.98)).length === 2);
    const [[early], late] = [await coveredAt(page, 0.02), await coveredAt(page, 0.98)];
    assert.ok(Math.abs(early[0] - 1 / 6) < 0.03 && Math.abs(early[1] - 5 / 6) < 0.03, `${early}`);
    assert.ok(late[0][0] > 0.25 && late[0][1] < 0.5 && late[1][0] > 0.5 && late[1][1] < 0.75, `${late}`);

    const marksPowers = async (plot) =>
      (await page.locator(`${plot} text`).allTextContents()).some((text) => /^10[³⁴-⁹]$/.test(text));
    assert.ok(await marksPowers("#plots"));
    assert.ok(await marksPowers("#space-time-plot"));
    await page.uncheck("#log-time");
    assert.ok(!(await marksPowers("#space-time-plot")));
  },
);

const LONG_FILM = {
  ...FILM,
  domain: { width: 11000, height: 400 },
  drops: [{ film: { thickness: 10, from: 500, to: 10500 } }],
};

pageTest(
  "a 1000:1 film is a few pixels thick on the stage, and Erase makes a hole in it",
  { at: linkTo(LONG_FILM), ...PAUSED, before: catchWords },
  async (page) => {
    assert.ok((await words(page)).some(({ text }) => text === "Heights stretched ×5"));
    const film = await blueBox(page);
    assert.ok(film.height >= 4 && film.height < 10, JSON.stringify(film));
    await page.keyboard.press("e");
    await page.click("#canvas", { position: { x: (film.left + film.right) / 2, y: film.top } });
    await runningScene(page);
    await takeSteps(page, 2);
    const { area, drops } = await latest(page);
    assert.equal(drops, 2);
    assert.ok(area > 0.9e5 && area < 0.99e5, `${area}`);
    for (let zooms = 0; zooms < 4; zooms++) await page.click("#zoom-in");
    assert.ok(!(await words(page)).some(({ text }) => /stretched/.test(text)), "close up, angles are true");
    await page.keyboard.press("l");
    await picture(page);
    assert.match(await page.textContent("#lens-reading"), /none can take this scene/);
  },
);

for (const [width, colorScheme] of [
  [1440, "light"],
  [390, "dark"],
]) {
  pageTest(
    `axe finds no violation with a nickel film at ${width} pixels, ${colorScheme}`,
    {
      at: linkTo({ ...FILM, crystal: { facets: NICKEL } }),
      viewport: { width, height: 900 },
      colorScheme,
      ...PAUSED,
    },
    async (page) => {
      await unfold(page);
      await enter(page, "crystal.facets.111", "-1");
      await enter(page, "tension.vl", "1 + 0.2cos(4θ)");
      await page.waitForSelector(".fault button");
      await page.evaluate(axe.source);
      const { passes, violations } = await page.evaluate(() => axe.run());
      assert.ok(passes.length > 10, `only ${passes.length} rules applied`);
      assert.deepEqual(
        violations.map((found) => [found.id, found.nodes[0].html]),
        [],
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    },
  );
}

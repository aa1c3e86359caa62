/** Scenes with a size, units, mirrors and solids: how they are drawn, and their controls. */
import assert from "node:assert/strict";
import {
  blueBox,
  catchWords,
  changesPicture,
  drag,
  enter,
  latest,
  linkTo,
  PAUSED,
  pageTest,
  runningScene,
  sceneInAddress,
  takeSteps,
  unfold,
  until,
  words,
} from "./harness.js";

const TANK = {
  domain: { width: 200, height: 100, sides: "mirror" },
  units: { length: "<i>µm", tension: "mN/m", time: "ms" },
  solids: [{ circle: { center: [150, 60], radius: 10 } }],
  drops: [{ circle: { center: [10, 50], radius: 25 } }],
  angle: 60,
  grid: 100,
};

function assertClose(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

pageTest(
  "the scale bar is true, a mirror shows its image, and a unit stays text",
  {
    at: linkTo({ ...TANK, drops: [{ circle: { center: [0, 50], radius: 10 } }] }),
    ...PAUSED,
    before: catchWords,
  },
  async (page) => {
    const drawn = await words(page);
    const label = drawn.find(({ text }) => text === "20 <i>µm");
    // The bar runs from just after its label to the margin.
    const bar = (await page.$eval("#canvas", (canvas) => canvas.width)) - 14 - (label.x + 7);
    const { width, height } = await blueBox(page);
    assertClose(width, bar, 4);
    assertClose(height, bar, 4);
    assert.deepEqual(drawn.filter(({ text }) => /mirror|stretched/.test(text)).length, 2);

    await unfold(page);
    await page.waitForSelector("#body-heads:has-text('Area, <i>µm²')");
    assert.deepEqual(await page.locator("#body-rows td").allTextContents(), ["157", "20", "0", "0.1"]);
    await page.waitForSelector("#plots :text('Energy, mN/m·<i>µm')");
    assert.equal(await page.textContent("#clock"), "t = 0 ms");
    assert.equal(await page.locator("#app i").count(), 0);
  },
);

const THIN = { domain: { width: 1000, height: 4 }, drops: [], method: "front" };
pageTest(
  "a thin scene is stretched by as much as it says, and a brush stays round on the screen",
  { at: linkTo(THIN), ...PAUSED, before: catchWords },
  async (page) => {
    assert.ok((await words(page)).some(({ text }) => text === "Heights stretched ×100"));
    await page.keyboard.press("a");
    await drag(page, [550, 450], [550, 450]);
    await until(async () => (await sceneInAddress(page))?.drops.length === 1);
    await page.keyboard.press("m");
    const { polygon } = (await runningScene(page)).drops[0];
    const [across, up] = [0, 1].map((axis) => {
      const values = polygon.map((point) => point[axis]);
      return Math.max(...values) - Math.min(...values);
    });
    assertClose(across / up, 100, 5);
    const box = await blueBox(page);
    assertClose(box.width, box.height, 4);

    await changesPicture(page, () => page.selectOption("#stretch", "1"));
    assert.ok(!(await words(page)).some(({ text }) => /stretched/.test(text)));
    assert.ok((await blueBox(page)).height < 5);
  },
);

pageTest(
  "a scene in micrometres is built from the controls alone",
  { at: linkTo({ drops: [] }), ...PAUSED },
  async (page) => {
    await unfold(page);
    for (const [id, text] of [
      ["domain.width", "300"],
      ["domain.height", "150"],
      ["units.length", "µm"],
      ["substrate", "0"],
      ["angle", "70"],
    ]) {
      await enter(page, id, text);
    }
    await page.selectOption("[id='domain.sides']", "mirror");
    for (const button of ["cap", "film", "disc", "block"]) await page.click(`#add-${button}`);
    await enter(page, "drops[0].cap.size", "2000");
    await enter(page, "drops[1].film.to", "40");
    await enter(page, "solids[1].polygon", "50, 0; 60, 0; 60, 2*15");
    await page.click("#solids-rows button");
    await page.fill("#wettability", "100");
    await until(async () => (await sceneInAddress(page))?.angle === 100);
    const { domain, units, drops, solids } = await runningScene(page);
    assert.deepEqual([domain, units], [{ width: 300, height: 150, sides: "mirror" }, { length: "µm" }]);
    assert.deepEqual(drops, [{ cap: { x: 150, size: 2000 } }, { film: { thickness: 7.5, to: 40 } }]);
    assert.equal(JSON.stringify(solids), '[{"polygon":[[50,0],[60,0],[60,"2*15"]]}]');
    assertClose((await latest(page)).area, 2000 + 7.5 * 40, 1e-3);
    assert.equal(await page.inputValue("[id='solids[0].polygon']"), "50, 0; 60, 0; 60, 2*15");

    await enter(page, "drops[0].cap.x", "400");
    assert.match(
      await page.textContent("#drops-rows .fault"),
      /400 µm, but must be from 0 to the width, 300 µm/,
    );
  },
);

pageTest(
  "solids are drawn, erased and undone, and the drops stay as written",
  { at: linkTo(TANK), ...PAUSED },
  async (page) => {
    await page.keyboard.press("s");
    await page.fill("#brush", "0.02");
    await drag(page, [400, 400], [600, 500]);
    await until(async () => (await sceneInAddress(page))?.solids.length === 2);
    const { solids, drops } = await runningScene(page);
    assert.deepEqual([solids[0], drops], [TANK.solids[0], TANK.drops]);
    // The domain is 1100/1.12 pixels wide, about the middle of the stage. The brush's radius is 3 µm.
    const xs = solids[1].polygon.map(([x]) => x);
    assertClose(Math.min(...xs), 100 - (150 * 224) / 1100 - 3, 0.3);
    assertClose(Math.max(...xs), 100 + (50 * 224) / 1100 + 3, 0.3);

    await page.check("#carve");
    await drag(page, [500, 400], [500, 500]);
    await until(async () => (await sceneInAddress(page))?.solids[2]?.hole);
    for (const _ of [1, 2]) await page.click("#undo");
    assert.deepEqual((await runningScene(page)).solids, TANK.solids);
    await takeSteps(page, 1);
  },
);

pageTest(
  "a note is shown on the stage",
  {
    at: linkTo({
      ...TANK,
      solids: [
        {
          polygon: [
            [90, -1],
            [99, -1],
            [99, 101],
            [90, 101],
          ],
        },
      ],
    }),
    ...PAUSED,
  },
  async (page) => {
    assert.match(await page.innerText("#doubts"), /The solids seal off part of the domain/);
    await unfold(page);
    await page.click("#solids-rows button");
    await page.waitForSelector("#doubt-text:has-text('seal')", { state: "detached" });
  },
);

pageTest(
  "a size and formulas in the drops follow their sliders, and give way to painting",
  {
    at: linkTo({
      parameters: { r: 0.1, area: 0.03 },
      drops: [{ circle: { center: [0.3, 0.25], radius: "r" } }],
      size: "area",
      method: "front",
    }),
    ...PAUSED,
  },
  async (page) => {
    const hasArea = (area) => until(async () => Math.abs((await latest(page)).area - area) < 1e-6);
    assert.ok(await page.isVisible("#size"));
    await enter(page, "value-of-area", "0.02");
    await hasArea(0.02);
    await enter(page, "size", "4 mm²");
    assert.match(await page.textContent("[data-part=size] .fault"), /takes no unit/);
    await enter(page, "size", "2*area");
    await hasArea(0.04);

    await page.click("#remove-r");
    await until(async () => (await sceneInAddress(page))?.drops[0].circle.radius === 0.1);
    await hasArea(0.04);

    await page.keyboard.press("a");
    await drag(page, [700, 200], [800, 200]);
    await until(async () => (await sceneInAddress(page))?.drops.length === 2);
    assert.equal((await runningScene(page)).size, undefined);
    assert.equal(await page.inputValue("#size"), "");
    assert.ok((await latest(page)).area > 0.041);
  },
);

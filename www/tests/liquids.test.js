/** Real liquids: their controls, round drops on the stage, gravity, and their results. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import {
  blueBox,
  catchWords,
  drag,
  enter,
  linkTo,
  PAUSED,
  pageTest,
  picture,
  runningScene,
  saved,
  sleep,
  takeSteps,
  time,
  unfold,
  until,
  words,
} from "./harness.js";

const WATER = { at: "#preset=water-drop", ...PAUSED };
const preset = (name) => JSON.parse(readFileSync(new URL(`../../presets/${name}.json`, import.meta.url)));
const reading = async (page) => (await page.textContent("#liquid-reading")).replaceAll("\u00a0", " ");
const valuesOf = (page, ...ids) => Promise.all(ids.map((id) => page.inputValue(`[id='${id}']`)));

/** Waits until the boxes with these ids show these texts. */
const showing = (page, expected) =>
  until(
    async () => String(await valuesOf(page, ...Object.keys(expected))) === String(Object.values(expected)),
  );

async function atRest(page) {
  await runningScene(page);
  await page.click("#settle");
  await page.waitForSelector("#at-rest");
  return reading(page);
}

/** Young and Laplace's equation, from an apex of curvature `apex` down to the angle. Lengths are in mm. */
function sessileDrop(apex, weightOverTension, degrees) {
  const drop = { radius: 1e-9, height: 0, volume: 0 };
  const step = 2e-5;
  for (let turn = apex * drop.radius; turn < (degrees * Math.PI) / 180; ) {
    drop.radius += step * Math.cos(turn);
    drop.height += step * Math.sin(turn);
    drop.volume += step * Math.sin(turn) * Math.PI * drop.radius ** 2;
    turn += step * (2 * apex + weightOverTension * drop.height - Math.sin(turn) / drop.radius);
  }
  return drop;
}

/** The height and base in mm, and the pressure at the base in Pa. */
function trueShape(microlitres, tension, density, degrees) {
  const weight = 9.80665e-3 * density;
  let [flat, round] = [1e-3, 10];
  for (let halving = 0; halving < 25; halving++) {
    const apex = Math.sqrt(flat * round);
    if (sessileDrop(apex, weight / tension, degrees).volume > microlitres) flat = apex;
    else round = apex;
  }
  const { radius, height } = sessileDrop(flat, weight / tension, degrees);
  return { height, base: 2 * radius, pressure: 2 * tension * flat + weight * height };
}

function assertReads(text, expected) {
  for (const [name, value] of Object.entries(expected)) {
    const shown = Number(text.match(new RegExp(`${name} ([\\d.]+)`))[1]);
    // Three digits are shown.
    assert.ok(Math.abs(shown / value - 1) < 0.005, `${name} should be ${value} in: ${text}`);
  }
}

pageTest(
  "5 µL of water at 110° and 85° rests in its true shape, from a scene with no size",
  PAUSED,
  async (page) => {
    const before = await runningScene(page);
    assert.ok(await page.isHidden("#amount"));
    await page.click("#more > summary");
    await page.selectOption("#liquid", "water");
    await enter(page, "amount", "5 µL");
    await enter(page, "advancing", "110");
    await enter(page, "receding", "85°");
    const text = await atRest(page);
    assert.match(text, /^Round drop, at rest: volume 5 µL, .* Pa\.$/);
    assertReads(text, trueShape(5, 71.97, 995.9, 110));
    assert.deepEqual((await runningScene(page)).angle, { advancing: 110, receding: 85 });
    assert.match(await page.textContent("#liquid-note"), /71\.97 mN\/m \(IAPWS\)/);

    while (await page.isEnabled("#undo")) {
      await page.click("#undo");
      await runningScene(page);
    }
    assert.deepEqual(await runningScene(page), before);
    assert.equal(await page.inputValue("#liquid"), "");
  },
);

pageTest(
  "a far larger drop of another liquid is given room, and rests in its true shape",
  WATER,
  async (page) => {
    await page.selectOption("#liquid", "mercury");
    await enter(page, "advancing", "140");
    await enter(page, "amount", "400,5");
    assertReads(await atRest(page), { volume: 400.5, ...trueShape(400.5, 485.5, 13532.4, 140) });
    assert.doesNotMatch(await page.textContent("#scene-title"), /5 µL|water/);
  },
);

pageTest("every liquid opens, and has the values that the guide cites", WATER, async (page) => {
  const guide = readFileSync(new URL("../../docs/page.md", import.meta.url), "utf8");
  const names = await page.$$eval("#liquid option:enabled", (all) => all.map(({ value }) => value));
  assert.ok(names.length >= 7);
  for (const name of names) {
    await page.selectOption("#liquid", name);
    const { tension, gravity } = await runningScene(page);
    const [, , , cited, , density] = guide.match(new RegExp(`^\\| ${name} \\|.*`, "m"))[0].split("|");
    assert.equal(Number(tension.vl), Number(cited), name);
    assert.ok(Math.abs(Number(density) - 1.2 - gravity.density) < 0.06, name);
    assert.equal(await page.inputValue("#liquid"), name);
  }
});

pageTest("a ridge keeps the drop's section, and says at what tilt it slides", WATER, async (page) => {
  await page.selectOption("#shape", "ridge");
  await until(async () =>
    /^Ridge.* area 3\.0\d mm².*holds at any tilt up to a section of 3\.16 mm²/.test(await reading(page)),
  );
  await page.selectOption("#shape", "round");
  await showing(page, { amount: "5" });
  await enter(page, "amount", "20");
  await page.selectOption("#shape", "ridge");
  const section = (await runningScene(page)).drops[0].cap.size;
  const [receding, advancing] = [85, 110].map((degrees) => Math.cos((degrees * Math.PI) / 180));
  const tilt = (Math.asin((71.97 * (receding - advancing)) / (9.80665e-3 * 995.9 * section)) * 180) / Math.PI;
  assert.ok((await reading(page)).endsWith(`It slides at a tilt of ${tilt.toFixed(1)}°.`));
  await unfold(page);
  await page.waitForSelector("#body-heads:has-text('Slides at')");
  assert.match(await page.textContent("#body-shape"), /for a ridge/);
});

pageTest("a liquid's controls keep their values within what can be solved", WATER, async (page) => {
  await enter(page, "advancing", "60");
  await showing(page, { advancing: "60", receding: "60" });
  await enter(page, "receding", "500");
  await showing(page, { advancing: "180", receding: "180" });
  await enter(page, "advancing", "-3");
  await enter(page, "amount", "1e9");
  await showing(page, { advancing: "5", receding: "5", amount: "2000" });
  await page.selectOption("#shape", "ridge");
  await until(async () => (await page.getAttribute("#tilt", "step")) === "1");
  await page.fill("#tilt", "40");
  await showing(page, { "gravity.tilt": "40" });
  await page.selectOption("#shape", "round");
  await showing(page, { "gravity.tilt": "0", tilt: "0" });
  await page.press("#tilt", "ArrowRight");
  await showing(page, { "gravity.tilt": "180" });
  assert.equal(await page.locator(".fault").count(), 0);
  assert.equal(await page.textContent("#notice-text"), "");

  await enter(page, "amount", "1,000");
  await page.waitForSelector("#amount-fault:text('it must be a number')");
});

pageTest(
  "a scene in real units keeps its solids when its liquid changes",
  { at: "#preset=capillary-rise", ...PAUSED },
  async (page) => {
    const before = await runningScene(page);
    await page.selectOption("#liquid", "ethanol");
    const { solids, domain, tension } = await runningScene(page);
    assert.deepEqual([solids, domain, tension.vl], [before.solids, before.domain, "22.39"]);
    await unfold(page);
    await page.click("#onto-plate");
    await showing(page, { liquid: "ethanol", amount: "5", advancing: "30" });
    assert.equal((await runningScene(page)).solids, undefined);
  },
);

pageTest(
  "the sliders keep a pair of angles, and make room for a round drop to spread",
  WATER,
  async (page) => {
    await page.fill("#receding-slider", "90");
    await page.fill("#advancing-slider", "115");
    await showing(page, { advancing: "115", receding: "90" });
    await unfold(page);
    await page.fill("#anisotropy", "0.5");
    await page.waitForSelector("#anisotropy-value:text('50% of faceting')");
    await page.fill("#wettability", "30");
    await page.waitForSelector("#wettability-value:text-is('30°, receding 5°')");
    await page.fill("#wettability", "25");
    await runningScene(page);
    const base = Number((await atRest(page)).match(/base ([\d.]+)/)[1]);
    assert.ok(base < 1.2 * (await runningScene(page)).domain.width, `${base}`);
  },
);

pageTest(
  "fields set the axis, gravity, what is kept, the volume and both angles",
  { at: "#preset=ripening", ...PAUSED },
  async (page) => {
    await unfold(page);
    await page.selectOption("[id='domain.sides']", "axis");
    await page.selectOption("#keep", "total");
    for (const id of ["tension.ls", "tension.vs"]) await enter(page, id, "1");
    await enter(page, "volume", "1 + t");
    // This fills in the tilt, which must be done before that is typed in.
    await enter(page, "gravity.density", "2");
    await showing(page, { "gravity.tilt": "0" });
    await enter(page, "gravity.tilt", "180");
    await enter(page, "angle", "100");
    await enter(page, "angle.receding", "70");
    const { domain, keep, gravity, volume, angle } = await runningScene(page);
    assert.deepEqual(
      [domain.sides, keep, gravity, volume, angle],
      [
        "axis",
        "total",
        { density: 2, acceleration: 9.80665, tilt: 180 },
        "1 + t",
        { advancing: 100, receding: 70 },
      ],
    );
    assert.equal(await page.textContent("#wettability-value"), "100°, receding 70°");
    await enter(page, "angle.receding", "");
    await enter(page, "gravity.density", "");
    await showing(page, { angle: "100", "gravity.tilt": "" });
  },
);

/** The sum of red, green and blue at each of some pixels of the stage. */
const brightness = (page, pixels) =>
  page.$eval(
    "#canvas",
    (canvas, pixels) =>
      pixels.map(([x, y]) => {
        const [red, green, blue] = canvas.getContext("2d").getImageData(x, y, 1, 1).data;
        return red + green + blue;
      }),
    pixels,
  );

for (const colorScheme of ["light", "dark"]) {
  pageTest(
    `a round drop is drawn whole, centred and lit from one side, ${colorScheme}`,
    { ...WATER, colorScheme },
    async (page) => {
      const [box, stage] = [await blueBox(page), await page.locator("#canvas").boundingBox()];
      const [axis, y] = [stage.width / 2, Math.round(box.top + 0.6 * box.height)];
      assert.ok(Math.abs((box.left + box.right) / 2 - axis) < 2, JSON.stringify(box));
      // That of a cap at 110°.
      assert.ok(Math.abs(box.width / box.height - 1.49) < 0.02, JSON.stringify(box));
      const across = (offsets) =>
        brightness(
          page,
          offsets.map((offset) => [axis + offset, y]),
        );
      const [lit, shaded] = await across([-0.25 * box.width, 0.4 * box.width]);
      assert.ok(lit > shaded + 50, `${lit}, ${shaded}`);
      const atAxis = await across([-3, -2, -1, 0, 1, 2, 3]);
      assert.ok(Math.max(...atAxis) - Math.min(...atAxis) < 10, `${atAxis}`);
    },
  );
}

pageTest(
  "the lens and the brush work on the far side of the axis, and the stage is exported",
  { at: linkTo({ ...preset("water-drop"), method: "median" }), ...PAUSED },
  async (page) => {
    const [box, stage] = [await blueBox(page), await page.locator("#canvas").boundingBox()];
    const y = stage.y + box.top + 0.5 * box.height;
    await page.keyboard.press("l");
    const lensAt = async (x, y) => {
      await page.mouse.move(x, y);
      await runningScene(page);
      await picture(page);
      return page.textContent("#lens-reading");
    };
    const onRight = await lensAt(stage.width / 2 + 180, y);
    assert.match(onRight, /^Weight/);
    assert.notEqual(await lensAt(stage.width / 2, y - 200), onRight);
    assert.equal(await lensAt(stage.width / 2 - 180, y), onRight);

    await page.keyboard.press("a");
    await drag(page, [box.left - 120, y], [box.left - 100, y]);
    await page.waitForSelector("#liquid-reading:has-text('2 bodies')");
    const painted = await blueBox(page);
    assert.ok(painted.left < box.left - 120 && painted.right > box.right + 120, JSON.stringify(painted));
    assert.equal((await saved(page, "#save-png")).toString("latin1", 1, 4), "PNG");
    await unfold(page);
    await page.click("#record");
    await until(async () => (await time(page)) > 0.005);
    assert.ok((await saved(page, "#record")).length > 5000);
  },
);

pageTest(
  "a ridge that slides for many laps is always drawn, under an arrow that gives the tilt",
  {
    at: linkTo({
      ...preset("tilting-plate"),
      gravity: { density: 995.9, tilt: "min(900*t, 90)" },
      dt: 0.1,
      end: 9,
      grid: 100,
    }),
    ...PAUSED,
    before: catchWords,
  },
  async (page) => {
    const tilts = async () =>
      (await words(page)).map(({ text }) => text).filter((text) => /gravity|tilt/.test(text));
    assert.deepEqual(await tilts(), ["gravity"]);
    let crossings = 0;
    let wasOnSeam = false;
    for (let step = 0; step < 60; step++) {
      await takeSteps(page, 1);
      const box = await blueBox(page);
      assert.ok(box.height > 100 && box.width > 200, `step ${step}: ${JSON.stringify(box)}`);
      const isOnSeam = box.width > 900;
      if (isOnSeam && !wasOnSeam) crossings++;
      wasOnSeam = isOnSeam;
    }
    assert.ok(crossings >= 4, `${crossings} crossings`);
    assert.deepEqual([await tilts(), await page.inputValue("#tilt")], [["gravity", "tilt 90°"], "90"]);
  },
);

pageTest(
  "the hysteresis loop is plotted in plain sight, and a round drop's results have their units",
  { at: "#preset=hysteresis-loop" },
  async (page) => {
    await page.selectOption("#speed", "16");
    await until(async () => (await time(page)) === 5);
    const plot = await page.locator("#loop-plot .chart").boundingBox();
    assert.ok(plot.y + plot.height < 400, JSON.stringify(plot));
    // A loop is cut twice by a line down its middle, and twice by one across.
    const cuts = () =>
      page.$eval("#loop-plot", (plot) => {
        const path = plot.querySelector(".data");
        const { x, y, width, height } = path.getBBox();
        const count = (length, pointAt) => {
          const marks = Array.from({ length: length + 10 }, (_, k) =>
            Number(path.isPointInStroke(pointAt(k - 5))),
          );
          return marks.join("").match(/1+/g)?.length;
        };
        return [
          count(height, (k) => new DOMPoint(x + width / 2, y + k)),
          count(width, (k) => new DOMPoint(x + k, y + height / 2)),
        ];
      });
    await until(async () => String(await cuts()) === "2,2");

    await unfold(page);
    await page.waitForSelector("#plots :text-is('Energy, mN/m·mm²')");
    await page.selectOption("#plotted", "amount");
    await page.waitForSelector("#plots :text-is('Volume, µL')");
    assert.deepEqual(await page.locator("#body-heads th").allTextContents(), [
      "Volume, µL",
      "Height, mm",
      "Base, mm",
      "Pressure, Pa",
    ]);
    assert.match(await page.textContent("#body-shape"), /for a round drop/);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => axe.run());
    assert.deepEqual(
      violations.map((found) => [found.id, found.nodes[0].html]),
      [],
    );
  },
);

for (const [what, change] of [
  ["volume", { volume: "1 + min(max(t - 1, 0), 0.2)" }],
  [
    "tilt",
    { domain: { width: 8, height: 4 }, gravity: { density: 995.9, tilt: "min(max(100*(t - 1), 0), 20)" } },
  ],
]) {
  pageTest(
    `time runs on to a late change of ${what}, and only then waits at rest`,
    { at: linkTo({ ...preset("water-drop"), dt: 0.02, ...change }) },
    async (page) => {
      await page.waitForSelector("#at-rest");
      const rested = await time(page);
      assert.ok(rested >= 1.2, `${rested}`);
      await sleep(300);
      assert.equal(await time(page), rested);
      await enter(page, "advancing", "100");
      await until(async () => (await time(page)) !== rested);
    },
  );
}

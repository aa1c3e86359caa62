import assert from "node:assert/strict";
import {
  changesPicture,
  drag,
  dropFile,
  enter,
  hash,
  latest,
  linkTo,
  PAUSED,
  pageTest,
  picture,
  runningScene,
  sceneInAddress,
  time,
  touch,
  unfold,
  until,
} from "./harness.js";

const GLASS = { at: "#preset=water-on-glass", ...PAUSED };

pageTest("opens moving; pauses, steps, scrubs and resets", {}, async (page) => {
  await until(async () => (await time(page)) > 0.004);
  await page.keyboard.press(" ");
  const { steps } = await latest(page);
  await page.keyboard.press(".");
  await until(async () => (await latest(page)).steps === steps + 1);
  const now = await time(page);
  await changesPicture(page, () => page.fill("#timeline", "3"));
  const earlier = await time(page);
  assert.ok(earlier > 0 && earlier < now);
  await page.click("#step");
  await until(async () => Math.abs((await latest(page)).time - earlier - 2e-4) < 1e-5);
  await page.keyboard.press("r");
  await until(async () => (await time(page)) === 0);
});

pageTest(
  "time does not depend on animation frames",
  { before: (page) => page.addInitScript("requestAnimationFrame = () => 0"), expectsErrors: true },
  (page) => until(async () => (await time(page)) > 0.004),
);

pageTest(
  "a scene with an end stops there, and plays again from the start",
  { at: "#preset=parabola" },
  async (page) => {
    await page.selectOption("#speed", "16");
    await page.waitForSelector("#play[aria-label=Play]");
    assert.equal(await time(page), 0.002);
    await page.selectOption("#speed", "0.1");
    await page.click("#play");
    await until(async () => (await time(page)) < 0.002);
  },
);

pageTest("the gallery has a thumbnail for each preset, and opens it", PAUSED, async (page) => {
  await page.keyboard.press("g");
  const thumbnails = () =>
    page.$$eval(".cards canvas", (all) =>
      all.filter((canvas) => canvas.width !== 300).map((canvas) => canvas.toDataURL()),
    );
  await page.waitForSelector(".cards canvas");
  const count = await page.locator(".cards canvas").count();
  assert.ok(count >= 38);
  await until(async () => (await thumbnails()).length === count);
  // Two of the paper's experiments differ only in a mobility that `median` does not use.
  assert.ok(new Set(await thumbnails()).size >= count - 1);
  await page.click("text=Lotus leaf");
  await until(async () => (await hash(page)) === "#preset=lotus-leaf");
  assert.match(await page.textContent("#caption"), /Lotus leaf.*beads up/);
});

pageTest("liquid is added and erased while it runs, with undo and redo", { at: GLASS.at }, async (page) => {
  await page.selectOption("#speed", "0.1");
  const { area } = await latest(page);
  await page.check("[value=add]");
  await drag(page, [120, 250], [260, 250]);
  await until(async () => (await sceneInAddress(page))?.drops.length === 2);
  const added = (await latest(page)).area;
  assert.ok(Math.abs(added - area - (0.1 * 140) / 1100 - Math.PI * 0.0025) < 1e-3, `${added - area}`);
  assert.ok((await hash(page)).length < 800);
  await until(async () => (await time(page)) > 0);
  await page.keyboard.press("e");
  await drag(page, [550, 300], [550, 720]);
  await until(async () => (await sceneInAddress(page))?.drops.length === 3);
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await until(async () => (await hash(page)) === GLASS.at);
  assert.ok(Math.abs((await latest(page)).area - area) < 1e-8);
  await page.keyboard.press("Control+Shift+z");
  await until(async () => Math.abs((await latest(page)).area - added) < 1e-8);
});

pageTest("erasing all the liquid is ordinary", GLASS, async (page) => {
  await page.keyboard.press("e");
  await page.fill("#brush", "0.15");
  await drag(page, [550, 300], [550, 720]);
  await until(async () => (await sceneInAddress(page))?.drops.length === 0);
  await page.click("#step");
  await until(async () => (await time(page)) > 0);
});

pageTest("touch draws the substrate and pinches the view", { ...GLASS, hasTouch: true }, async (page) => {
  await changesPicture(page, () =>
    touch(
      page,
      [
        [500, 400],
        [600, 400],
      ],
      [
        [490, 400],
        [610, 400],
      ],
    ),
  );
  await page.tap("[value=floor]");
  await touch(page, [[100, 690]], [[160, 560]], [[220, 690]]);
  await until(async () => (await sceneInAddress(page))?.substrate.points.some(([, y]) => y > 0.32));
  assert.ok((await sceneInAddress(page)).drops[0].circle);
});

pageTest("the view zooms and pans, and the keyboard can draw", GLASS, async (page) => {
  const fitted = await picture(page);
  await changesPicture(page, () => drag(page, [500, 400], [450, 380]));
  await changesPicture(page, () => page.mouse.wheel(0, -200));
  await changesPicture(page, () => page.keyboard.press("ArrowLeft"));
  await changesPicture(page, () => page.keyboard.press("-"));
  await page.keyboard.press("0");
  await until(async () => (await picture(page)) === fitted);
  for (const key of ["a", ...Array(12).fill("ArrowUp"), "Enter"]) await page.keyboard.press(key);
  await until(async () => (await sceneInAddress(page))?.drops.length === 2);
});

pageTest("sliders act on the running drop", { at: "#preset=four-fold" }, async (page) => {
  await until(async () => (await time(page)) > 0.002);
  await page.fill("[id='parameters.eps']", "0.03");
  await until(async () => (await page.textContent("#anisotropy-value")).startsWith("45%"));
  await page.fill("[id='parameters.eps']", "0");
  await page.fill("#wettability", "60");
  await until(async () => (await page.textContent("#wettability-value")) === "60°");
  await until(async () => Math.abs((await latest(page)).first_angle - 60) < 1);
  assert.ok(Number(await page.getAttribute("#timeline", "max")) > 5 && (await time(page)) > 0.002);
  await until(async () => (await sceneInAddress(page))?.tension.vs === "1.5");
});

pageTest(
  "a bad formula is marked where it is wrong, kept, and does not stop the run",
  { at: GLASS.at },
  async (page) => {
    const field = "[id='tension.vl']";
    await page.fill(field, "1 + a cos 4θ");
    assert.equal(await page.textContent(`${field} + .fault mark`), "a");
    const then = await time(page);
    await unfold(page);
    await page.fill("#grid", "200");
    await until(async () => (await sceneInAddress(page))?.grid === 200 && (await time(page)) > then);
    assert.equal(await page.inputValue(field), "1 + a cos 4θ");
    await page.fill("#new-parameter", "a = 0.04");
    await page.keyboard.press("Enter");
    await until(async () => (await sceneInAddress(page))?.tension.vl === "1 + a cos 4θ");
    assert.equal(await page.locator(".fault").count(), 0);
    await page.fill("#value-of-a", "0.1");
    await page.keyboard.press("Enter");
    assert.match(await page.textContent("#parameters .fault"), /σ \+ σ″.*0° to 12°/);
    await page.fill("#dt", "1e-9");
    assert.match(await page.textContent("#dt + .fault"), /too small/);
  },
);

pageTest(
  "every method runs, and front lists the merger that it goes through",
  { at: "#preset=merging", ...PAUSED },
  async (page) => {
    await unfold(page);
    for (const method of ["vectorial", "sorted", "threshold", "front"]) {
      const then = await time(page);
      await page.selectOption("#method", method);
      await until(async () => (await sceneInAddress(page))?.method === method);
      await page.click("#step");
      await until(async () => (await time(page)) > then);
    }
    await page.click("#play");
    await page.waitForSelector("#events li:has-text('merge at t = ')");
  },
);

pageTest("a run that cannot go on says why", { at: "#preset=thin-film", ...PAUSED }, async (page) => {
  const scene = { ...(await runningScene(page)), title: "Coarse", method: "threshold", grid: 40, dt: 4e-4 };
  await dropFile(page, JSON.stringify(scene));
  await page.waitForSelector("#scene-title:text('Coarse')");
  await page.click("#play");
  await page.waitForSelector("#notice:has-text('lost the interface')");
});

pageTest(
  "a method that cannot take the scene is disabled in both lists, with the reason",
  { at: "#preset=pinning", ...PAUSED },
  async (page) => {
    await unfold(page);
    const offered = (id) =>
      page.$$eval(`#${id} option:enabled`, (options) => options.map(({ value }) => value));
    assert.deepEqual(
      [await offered("method"), await offered("rival")],
      [
        ["median", "front"],
        ["", "median", "front"],
      ],
    );
    assert.match(await page.innerText("#method-refusals"), /vectorial.*cannot take.*sorted.*threshold/s);
    assert.ok(await page.isHidden("#radii"));

    await enter(page, "tension.ls", "1");
    await until(async () => (await offered("method")).length === 5);
    assert.ok(await page.isHidden("#method-refusals"));
    await page.selectOption("#method", "sorted");
    await page.waitForSelector("#method-note:has-text('Algorithm 3')");
    assert.ok(await page.isVisible("#radii"));
    await page.selectOption("#method", "front");
    await page.check("[value=lens]");
    await page.waitForSelector("#lens-reading:has-text('choose median or vectorial or sorted')");
  },
);

const SWEPT = {
  parameters: { wetting: 0 },
  drops: [{ circle: { center: [0.5, 0.25], radius: 0.12 } }],
  tension: { vs: "1 + wetting" },
};
pageTest(
  "the sliders leave the user's parameters alone, and show none of their own",
  { at: linkTo(SWEPT), ...PAUSED },
  async (page) => {
    for (const degrees of ["60", "61", "62"]) {
      await page.fill("#wettability", degrees);
      await page.waitForSelector(`#wettability-value:text-is('${degrees}°')`);
    }
    await page.fill("#anisotropy", "0.3");
    await page.waitForSelector("#anisotropy-value:has-text('30%')");
    const { parameters } = await runningScene(page);
    assert.deepEqual([parameters.wetting, Object.keys(parameters).length], [0, 3]);
    assert.deepEqual(await page.locator("#parameters label").allTextContents(), ["wetting"]);
  },
);

/** A long step shows that it is busy, and what the user does next ends it within half a second. */
import assert from "node:assert/strict";
import {
  choosePreset,
  delayReplies,
  dropFile,
  enter,
  fillGallery,
  interceptReplies,
  latest,
  linkTo,
  PAUSED,
  pageTest,
  runningScene,
  sceneInAddress,
  takeSteps,
  time,
  title,
  unfold,
  until,
} from "../harness.js";

/** `median` splits a step to suit the smallest drop, so with this one a long step has very many parts. */
const SLOW = {
  title: "Slow",
  drops: [{ circle: { center: [0.5, 0.25], radius: 0.0015 } }],
  tension: { vs: 1.5 },
  grid: 4000,
};

/** Takes a quick step, and then starts one that would last for many seconds. Returns the time between the two. */
async function startLongStep(page, button = "#play") {
  await unfold(page);
  await takeSteps(page, 1);
  await enter(page, "dt", "0.04");
  await until(async () => (await sceneInAddress(page))?.dt === 0.04);
  await page.click(button);
  await page.waitForSelector("#busy:has-text('long step')");
  return time(page);
}

/** Runs `act` in the page, and checks by the page's clock that `isDone` is true within half a second. */
async function withinHalfASecond(page, act, isDone) {
  const milliseconds = await page.evaluate(`(async () => {
    const $ = (id) => document.getElementById(id);
    const start = performance.now();
    ${act};
    while (!(${isDone}) && performance.now() < start + 5000) await new Promise((resolve) => setTimeout(resolve, 5));
    return performance.now() - start;
  })()`);
  assert.ok(milliseconds < 500, `${milliseconds} ms`);
}

const OPTIONS = { at: linkTo({ ...SLOW, dt: 1e-7 }), ...PAUSED };
const IS_IDLE = "$('busy').textContent === ''";

for (const button of ["#play", "#step"]) {
  pageTest(
    `Pause ends a long step begun by ${button}, and the run goes on from the last frame`,
    OPTIONS,
    async (page) => {
      const then = await startLongStep(page, button);
      const [stuck] = page.workers();
      await withinHalfASecond(page, "$('play').click()", `${IS_IDLE} && $('play').ariaLabel === 'Play'`);
      assert.equal((await runningScene(page)).dt, 0.04);
      await until(() => !page.workers().includes(stuck));
      await page.click("#undo");
      await takeSteps(page, 1);
      assert.deepEqual([then, await time(page), (await latest(page)).steps], [1e-7, 2e-7, 2]);
    },
  );
}

for (const [name, act, isDone] of [
  ["Reset", "$('reset').click()", "$('clock').textContent === 't = 0'"],
  ["undo", "$('undo').click()", "$('dt').value === '1e-7'"],
  [
    "an edit",
    "$('wettability').value = 45; $('wettability').dispatchEvent(new Event('input'))",
    "$('wettability-value').textContent === '45°'",
  ],
  ["another preset", "location.hash = '#preset=lotus-leaf'", "$('scene-title').textContent === 'Lotus leaf'"],
]) {
  pageTest(`${name} ends a long step`, OPTIONS, async (page) => {
    await startLongStep(page);
    await withinHalfASecond(page, act, `${isDone} && ${IS_IDLE}`);
    assert.ok(await page.isHidden("#notice"));
  });
}

pageTest("the gallery opens a preset during a long step", OPTIONS, async (page) => {
  await startLongStep(page);
  await fillGallery(page);
  await choosePreset(page, "Lotus leaf");
  await until(async () => (await title(page)) === "Lotus leaf");
  await takeSteps(page, 1);
});

pageTest(
  "another scene ends an edit that is stuck",
  { ...PAUSED, before: interceptReplies },
  async (page) => {
    await delayReplies(page, 1e6);
    await page.fill("#wettability", "45");
    await page.waitForSelector("#busy:has-text('Working')");
    await delayReplies(page, 0);
    await dropFile(page, '{"title": "Next", "drops": []}');
    await until(async () => (await title(page)) === "Next");
    assert.deepEqual(
      [await page.inputValue("#wettability"), await page.locator(".fault").count()],
      ["90", 0],
    );
  },
);

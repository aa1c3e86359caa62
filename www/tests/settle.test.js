/** Going to rest: by the Settle button, and by playing a scene that has a domain and no end. */
import assert from "node:assert/strict";
import {
  delayReplies,
  interceptReplies,
  latest,
  linkTo,
  PAUSED,
  pageTest,
  sleep,
  takeSteps,
  time,
  unfold,
  until,
} from "./harness.js";

const BLOCK = {
  domain: { width: 50, height: 30 },
  drops: [
    {
      polygon: [
        [15, 0],
        [35, 0],
        [35, 8],
        [15, 8],
      ],
    },
  ],
  angle: 90,
  grid: 100,
};

async function assertHeightOfCap(page, degrees) {
  const angle = (degrees * Math.PI) / 180;
  const expected = (1 - Math.cos(angle)) * Math.sqrt(160 / (angle - Math.sin(angle) * Math.cos(angle)));
  const height = Number(await page.textContent("#body-rows td:nth-child(2)"));
  assert.ok(Math.abs(height - expected) < 0.1, `${height} is not ${expected}`);
}

pageTest(
  "Settle takes both of two methods to rest",
  { at: linkTo({ ...BLOCK, end: 1, method: "median" }), ...PAUSED },
  async (page) => {
    await unfold(page);
    await page.selectOption("#rival", "front");
    await page.click("#settle");
    await page.waitForSelector("#at-rest");
    await page.waitForSelector("#settle:text('Settle')");
    await assertHeightOfCap(page, 90);
    const distance = Number((await page.textContent("#comparison")).match(/is (\S+) from median/)?.[1]);
    assert.ok(distance < 0.005 * 160, `the two are ${distance} apart`);
  },
);

pageTest(
  "a scene that plays waits at rest, and goes on after a change",
  { at: linkTo(BLOCK) },
  async (page) => {
    await unfold(page);
    await page.selectOption("#speed", "16");
    await page.waitForSelector("#at-rest");
    const { time: then } = await latest(page);
    await sleep(200);
    assert.equal((await latest(page)).time, then);
    await page.fill("#wettability", "60");
    await until(async () => (await latest(page)).time > then);
    await page.waitForSelector("#at-rest");
    await assertHeightOfCap(page, 60);
  },
);

pageTest(
  "Stop ends the way to rest, and the run goes on from there",
  { at: linkTo({ ...BLOCK, grid: 3000 }), ...PAUSED, before: interceptReplies },
  async (page) => {
    await delayReplies(page, 50);
    await page.keyboard.press("t");
    await page.waitForSelector("#busy:text('Going to rest…')");
    await until(async () => (await time(page)) > 0);
    await page.click("#settle:text('Stop')");
    await page.waitForSelector("#settle:text('Settle')");
    const { steps } = await latest(page);
    await takeSteps(page, 1);
    assert.equal((await latest(page)).steps, steps + 1);
    assert.ok(await page.isHidden("#at-rest"));
  },
);

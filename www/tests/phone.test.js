/** On a phone the stage stays in sight, the liquid stays on the stage, and the tools have names. */
import assert from "node:assert/strict";
import { blueBox, linkTo, PAUSED, pageTest, picture, touch, unfold, until } from "./harness.js";

const UPRIGHT = { width: 390, height: 844 };
const SIDEWAYS = { width: 844, height: 390 };
const PHONE = { at: "#preset=water-on-glass", viewport: UPRIGHT, hasTouch: true, isMobile: true, ...PAUSED };

/** Whether the element lies between these heights of the window, with nothing over its middle. */
const isInSight = (page, selector, top, bottom) =>
  page.$eval(
    selector,
    (element, [top, bottom]) => {
      const box = element.getBoundingClientRect();
      const onTop = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
      const isWithin =
        box.top >= top - 1 && box.bottom <= bottom + 1 && box.left >= 0 && box.right <= innerWidth;
      return isWithin && element.contains(onTop);
    },
    [top, bottom],
  );

const stageHeight = (page) => page.$eval("#canvas", (canvas) => canvas.clientHeight);

/** As on an iPhone, the window keeps its size, and the keyboard leaves a part of it visible. */
const raiseKeyboard = (page, offsetTop, height) =>
  page.evaluate(
    (visible) => {
      for (const [name, value] of Object.entries(visible))
        Object.defineProperty(visualViewport, name, { value, configurable: true });
      visualViewport.dispatchEvent(new Event("resize"));
    },
    { offsetTop, height },
  );

for (const [name, viewport, keyboard] of [
  ["upright", UPRIGHT, 400],
  ["on its side", SIDEWAYS, 210],
]) {
  pageTest(
    `${name}, the stage and the named tools stay in sight, and the stage does while typing`,
    { ...PHONE, viewport },
    async (page) => {
      await unfold(page);
      for (const control of ["#copy-embed", "#wettability"]) {
        await page.focus(control);
        for (const selector of ["#canvas", "#play", control]) {
          assert.ok(await isInSight(page, selector, 0, viewport.height), `${selector}, at ${control}`);
        }
      }
      assert.ok((await stageHeight(page)) > 200);
      const names = await page.locator("#tools :is(label, button):visible").allInnerTexts();
      assert.deepEqual(names, ["Move", "Add", "Erase", "Substrate", "Solids", "Lens", "Undo", "Redo", "Fit"]);
      assert.ok(await isInSight(page, "#zoom-fit", 0, viewport.height));

      await page.focus("#grid");
      await raiseKeyboard(page, 100, viewport.height - keyboard);
      for (const selector of ["#canvas", "#grid"]) {
        assert.ok(await isInSight(page, selector, 100, 100 + viewport.height - keyboard), selector);
      }
      assert.ok((await stageHeight(page)) > 160);
      await raiseKeyboard(page, 0, viewport.height);
      assert.ok(await isInSight(page, "#play", 0, viewport.height));
    },
  );
}

async function assertLiquidShows(page, after) {
  await picture(page);
  const { width, height } = await blueBox(page);
  assert.ok(width > 20 && height > 20, `after ${after}: ${width} × ${height}`);
}

pageTest("no pan, zoom or turn of the phone loses the drop", PHONE, async (page) => {
  const { y } = await page.locator("#canvas").boundingBox();
  const [high, low] = [y + 20, y + 280];
  for (let count = 0; count < 3; count++) {
    await touch(
      page,
      [
        [40, high],
        [60, high],
      ],
      [
        [10, high],
        [90, high],
      ],
    );
    await assertLiquidShows(page, "a pinch in the vapour");
  }
  for (const [from, to] of [
    [
      [200, high],
      [200, low],
    ],
    [
      [200, low],
      [200, high],
    ],
    [
      [20, low],
      [370, high],
    ],
  ]) {
    for (let count = 0; count < 2; count++) await touch(page, [from], [to]);
    await assertLiquidShows(page, `a drag to ${to}`);
  }
  await page.setViewportSize(SIDEWAYS);
  await assertLiquidShows(page, "turning");
});

pageTest(
  "a close view goes with a drop that crawls out of it",
  { ...PHONE, at: "#preset=gradient&view=0.05,0.2,0.25,0.4&speed=16&overlays=" },
  async (page) => {
    await page.tap("#play");
    await until(async () => Number.parseFloat((await page.textContent("#clock")).slice(4)) > 0.15);
    await page.tap("#play");
    await assertLiquidShows(page, "crawling");
  },
);

const SWELLING = {
  substrate: 0.1,
  angle: 150,
  grid: 100,
  drops: [{ cap: { x: 0.5, size: 0.02 } }],
  volume: "1 + 600t",
  end: 0.02,
};
pageTest(
  "a fitted view makes room for a drop that outgrows it",
  { ...PHONE, viewport: SIDEWAYS, at: `${linkTo(SWELLING)}&speed=16&overlays=` },
  async (page) => {
    const before = await blueBox(page);
    await page.tap("#play");
    await page.waitForSelector("#clock:text-is('t = 0.02')");
    const after = await blueBox(page);
    assert.ok(after.top > 10 && after.height > 1.5 * before.height, JSON.stringify([before, after]));
  },
);

import assert from "node:assert/strict";
import { changesPicture, PAUSED, pageTest, picture, saved, time, unfold, until } from "./harness.js";

pageTest(
  "each overlay draws something, and the plots follow the run",
  { at: "#preset=four-fold" },
  async (page) => {
    await unfold(page);
    await until(async () => (await time(page)) > 0.002);
    const plotted = () => page.getAttribute("#plots .data", "d");
    const plot = await plotted();
    await until(async () => (await plotted()) !== plot);
    await page.click("#step");
    await saved(page, "#save-svg");
    for (const overlay of ["start", "trails", "equilibrium", "angles", "levels", "wettability"]) {
      await changesPicture(page, () => page.click(`#show-${overlay}`));
    }
    const before = [await picture(page, "#wulff"), await picture(page, "#kernel")];
    await page.fill("[id='parameters.eps']", "0.03");
    await until(
      async () =>
        (await picture(page, "#wulff")) !== before[0] && (await picture(page, "#kernel")) !== before[1],
    );
  },
);

pageTest(
  "the lens shows the median, with the solid's arcs under the paper's method",
  { at: "#preset=water-on-glass", ...PAUSED },
  async (page) => {
    await page.keyboard.press("l");
    await changesPicture(page, () => page.mouse.move(550, 300));
    await until(async () =>
      /liquid [45]\d%, vapour [45]\d%.*median is/.test(await page.textContent("#lens-reading")),
    );
    await unfold(page);
    await page.selectOption("#method", "vectorial");
    await page.mouse.move(550, 760);
    await page.waitForSelector("#lens-reading:has-text('solid')");
  },
);

pageTest(
  "threshold dynamics falls behind the median filter",
  { at: "#preset=water-on-glass" },
  async (page) => {
    await unfold(page);
    await page.selectOption("#rival", "threshold");
    const distance = async () =>
      Number((await page.textContent("#comparison")).match(/is (\S+) from median/)?.[1]);
    await until(async () => (await distance()) > 0.01);
    await page.click("#play");
    await page.click("#reset");
    await until(async () => (await distance()) === 0);
  },
);

pageTest(
  "a study can be cancelled, and is shown beside the paper's figures",
  { at: "#preset=parabola", ...PAUSED },
  async (page) => {
    await unfold(page);
    await page.selectOption("#finest", "3200");
    await page.click("#study");
    await until(() => page.$eval("#study-progress", (bar) => bar.value > 0));
    await page.click("#study:text('Cancel')");
    await until(() => page.workers().length === 1);
    await page.selectOption("#finest", "400");
    await page.click("#study:text('Start')");
    await page.waitForSelector("#study-status:has-text('Fitted order')");
    const [grid, error, , paper] = await page.locator("#study-rows tr:last-child td").allTextContents();
    assert.deepEqual([grid, paper, Number(error) < Number(paper) / 5], ["400", "9.32e-4", true]);
    assert.ok(await page.isVisible("#study-plot :text-is('the paper')"));
    await page.press("#study-plot .chart", "End");
    assert.match(
      await page.textContent("#study-plot .read-out"),
      /^Grid: 400\nmedian: .*\nthe paper: 9\.3\d*e-4$/,
    );
    assert.equal(
      String(await saved(page, "#study-csv"))
        .trim()
        .split("\n").length,
      5,
    );
  },
);

pageTest(
  "the periodic images are faded, in the built style sheet's colours",
  { at: "#preset=wulff", ...PAUSED },
  async (page) => {
    // Zoomed out, the middle of the next image to the left is just in view.
    await changesPicture(page, () => page.keyboard.press("-"));
    const [drop, image] = await page.$eval("#canvas", (canvas) => {
      const period = canvas.height / 1.5;
      const colourAt = (x) => [...canvas.getContext("2d").getImageData(x, canvas.height / 2, 1, 1).data];
      return [colourAt(canvas.width / 2), colourAt(canvas.width / 2 - period + 20)];
    });
    assert.ok(drop[2] - drop[0] > 80, `the drop is blue: ${drop}`);
    for (const channel of [0, 1, 2]) {
      const faded = drop[channel] + (0xa0 / 0xff) * (255 - drop[channel]);
      assert.ok(Math.abs(image[channel] - faded) <= 2, `${image} is not ${drop} under a white veil`);
    }
  },
);

pageTest("help credits the paper and says what is left out", PAUSED, async (page) => {
  await page.keyboard.press("?");
  assert.match(await page.innerText("#help"), /gravity.*Guo and S\. Esedoğlu/s);
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#help"));
});

/** Figures and the error estimate, against the command's. */
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import axe from "axe-core";
import {
  dewet,
  enter,
  linkTo,
  PAUSED,
  pageTest,
  runningScene,
  saved,
  site,
  takeSteps,
  unfold,
  until,
} from "./harness.js";

const SCENE = {
  title: "Goutte <posée>",
  domain: { width: 40, height: 20 },
  units: { length: "µm" },
  drops: [{ circle: { center: [20, 0], radius: 6 } }],
  angle: 60,
  method: "front",
  grid: 30,
  dt: 1,
  end: 8,
};
const OPEN = { at: linkTo(SCENE), ...PAUSED };

function figureByCommand(...flags) {
  const folder = mkdtempSync(join(tmpdir(), "dewet-"));
  dewet("", "run", linkTo(SCENE), "--base", site.address, "--out", join(folder, "a.svg"), ...flags);
  const svg = readFileSync(join(folder, "a.svg"), "utf8");
  rmSync(folder, { recursive: true });
  return svg;
}

async function openFigure(page) {
  await unfold(page);
  await page.click("#open-figure");
  await page.waitForSelector("#figure-preview");
}

const NUMBER = /-?\d+\.\d+/g;
const numbersIn = (svg) => svg.match(NUMBER).map(Number);

pageTest(
  "the page's figure is the command's, and white in the dark",
  { ...OPEN, colorScheme: "dark" },
  async (page) => {
    await takeSteps(page, 3);
    await openFigure(page);
    await enter(page, "figure-times", "now, 0 1.5; 8");
    await page.selectOption("#figure-layout", "stacked");
    await page.selectOption("#figure-view", "whole");
    const own = String(await saved(page, "#save-svg"));
    const overlays = ["--overlays", "start,angles,wettability"];
    const expected = figureByCommand("--times", "0,1.5,3,8", "--layout", "stacked", ...overlays);
    assert.equal(own.replaceAll(NUMBER, "#"), expected.replaceAll(NUMBER, "#"));
    const others = numbersIn(expected);
    assert.ok(Math.max(...numbersIn(own).map((number, index) => Math.abs(number - others[index]))) <= 0.1);
    assert.ok(!(await page.isVisible("#figure-caveat")));
    await page.evaluate(axe.source);
    assert.deepEqual((await page.evaluate(() => axe.run())).violations, []);
  },
);

pageTest("a figure shows the stage's view, and says if its run was edited", OPEN, async (page) => {
  const ticks = async () => {
    await openFigure(page);
    const svg = String(await saved(page, "#save-svg"));
    const isEdited = await page.isVisible("#figure-caveat");
    await page.keyboard.press("Escape");
    const labels = [...svg.matchAll(/"middle">([\d.]+)</g)].map(([, label]) => Number(label));
    return [Math.min(...labels), Math.max(...labels), isEdited];
  };
  assert.deepEqual(await ticks(), [0, 40, false]);
  await takeSteps(page, 1);
  await enter(page, "tension.vl", "2");
  for (let press = 0; press < 3; press++) await page.click("#zoom-in");
  const [first, last, isEdited] = await ticks();
  assert.ok(first > 12 && last < 28 && isEdited, `${first} to ${last}, ${isEdited}`);
  await page.click("#reset");
  assert.equal((await ticks())[2], false);
});

pageTest(
  "a PNG has the chosen width, the link and the version",
  { ...OPEN, colorScheme: "dark" },
  async (page) => {
    await openFigure(page);
    await page.fill("#figure-pixels", "1234");
    const png = await saved(page, "#save-png");
    assert.equal(png.readUInt32BE(16), 1234);
    const texts = {};
    for (let start = 8; start < png.length; start += 12 + png.readUInt32BE(start)) {
      const chunk = png.subarray(start + 4, start + 8 + png.readUInt32BE(start));
      assert.equal(png.readUInt32BE(start + 4 + chunk.length), crc32(chunk));
      const [, keyword, text] = String(chunk).match(/^iTXt(\w+)\0{5}(.*)/) ?? [];
      if (keyword) texts[keyword] = text;
    }
    const link = dewet("", "link", linkTo(SCENE), "--base", site.address);
    assert.deepEqual(texts, { Title: SCENE.title, Source: link, Software: dewet("", "--version") });
    const corner = await page.evaluate(
      async (bytes) => {
        const context = new OffscreenCanvas(1, 1).getContext("2d");
        context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
        return [...context.getImageData(0, 0, 1, 1).data];
      },
      [...png],
    );
    assert.deepEqual(corner, [255, 255, 255, 255]);
  },
);

pageTest("a bad time or width is named in the dialog", OPEN, async (page) => {
  await openFigure(page);
  for (const [times, fault] of [
    ["1, soon", "times: “soon”"],
    ["9", "times: 9 is after the scene"],
  ]) {
    await enter(page, "figure-times", times);
    await page.waitForSelector(`#figure-status:has-text('${fault}')`);
  }
  await page.fill("#figure-pixels", "1e9");
  await page.click("#save-png");
  await page.waitForSelector("#figure-status:has-text('from 100 to 10000')");
});

pageTest(
  "Check gives the command's estimate, and its advice reaches the error wanted",
  OPEN,
  async (page) => {
    const { check } = JSON.parse(dewet("", "run", linkTo(SCENE), "--check", "--json"));
    await unfold(page);
    await page.click("#check");
    await page.waitForSelector("#check-apply");
    assert.equal(await page.textContent("#check-status"), `At t = 8, ${check.verdict.replaceAll("`", "")}.`);
    await page.click("#check-apply");
    await until(async () => (await runningScene(page)).grid === check.needed.grid);
    assert.equal(await page.textContent("#check-status"), "");
    await page.click("#settle");
    await page.waitForSelector("#at-rest");
    await page.click("#check");
    await page.waitForSelector("#check-status:has-text('within 0.1%')");
    assert.match(await page.textContent("#check-status"), /^At rest, /);
    assert.ok(!(await page.isVisible("#check-apply")));
  },
);

/** Its area is right to 0.01%, but not the rise on its fibre. */
const BATH = {
  domain: { width: 15, height: 6, sides: "axis" },
  solids: [
    {
      polygon: [
        [-1, -1],
        [0.06, -1],
        [0.06, 7],
        [-1, 7],
      ],
    },
  ],
  drops: [{ film: { thickness: 2 } }],
  angle: 20,
  gravity: { density: 0.14, acceleration: 1 },
  method: "front",
  grid: 100,
};

pageTest(
  "Check advises when only a reported number is beyond the error wanted",
  { at: linkTo(BATH), ...PAUSED },
  async (page) => {
    await unfold(page);
    await page.click("#check");
    await page.waitForSelector("#check-apply");
    assert.match(
      await page.textContent("#check-status"),
      /about 0\.0\d+% of the area, and at worst .*; for 0\.1%, use/,
    );
  },
);

pageTest(
  "a long check can be cancelled",
  { at: linkTo({ ...SCENE, grid: 4000 }), ...PAUSED },
  async (page) => {
    await unfold(page);
    const workers = page.workers().length;
    await page.click("#check");
    await until(() => page.workers().length > workers);
    await page.click("#check:has-text('Cancel')");
    await until(() => page.workers().length === workers);
    assert.equal(await page.textContent("#check-status"), "Cancelled.");
  },
);

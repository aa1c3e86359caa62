import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import {
  linkTo,
  PAUSED,
  pageTest,
  saved,
  sceneIn,
  series,
  takeSteps,
  touch,
  unfold,
  until,
} from "./harness.js";

/** A half disc of radius 1 that spreads. The unit of time would be markup, and a cell with a formula. */
const SPREADING = {
  domain: { width: 6, height: 3 },
  units: { length: "mm", time: "<i>;=1" },
  drops: [{ circle: { center: [3, 0], radius: 1 } }],
  angle: 50,
  method: "front",
  dt: 0.05,
};

const FILM = {
  domain: { width: 60, height: 20 },
  units: { length: "nm" },
  motion: "diffusion",
  drops: [{ film: { thickness: 2, from: 10, to: 40 } }],
};

const near = (value, expected, tolerance) =>
  assert.ok(Math.abs(value - expected) <= tolerance, `${value} is not ${expected}`);

/** The numbers of a read-out, by their names. */
async function reading(page, plot) {
  const lines = (await page.textContent(`${plot} .read-out`)).split("\n").filter(Boolean);
  return Object.fromEntries(
    lines.map((line) => line.split(": ")).map(([name, rest]) => [name, Number.parseFloat(rest)]),
  );
}

/** Plots a quantity over three steps. */
async function plotSteps(page, quantity) {
  await takeSteps(page, 3);
  await unfold(page);
  await page.selectOption("#plotted", quantity);
  await page.locator("#plots .chart").scrollIntoViewIfNeeded();
  await page.waitForSelector("#plots svg text");
}

async function boxOf(page, selector) {
  let box;
  // A redraw replaces the element.
  await until(async () => {
    box = await page.locator(selector).first().boundingBox();
    return box;
  });
  return box;
}

async function middleOf(page, selector) {
  const { x, y, width, height } = await boxOf(page, selector);
  return [x + width / 2, y + height / 2];
}

const savedAs = (page, format) => saved(page, `#large-plot button:text('Save ${format}')`);

pageTest(
  "a plot is read by keys, and by the pointer at its ticks",
  { at: linkTo(SPREADING), ...PAUSED },
  async (page) => {
    await plotSteps(page, "x");
    await page.press("#plots .chart", "Home");
    assert.deepEqual(await reading(page, "#plots"), { Time: 0, "left x": 2, "right x": 4 });
    await page.keyboard.press("ArrowRight");
    const next = await reading(page, "#plots");
    assert.ok(next.Time === 0.05 && next["left x"] < 2 && next["right x"] > 4, JSON.stringify(next));

    await page.selectOption("#plotted", "height");
    await page.mouse.move(...(await middleOf(page, "#plots text:text-is('0.10')")));
    const { Time, Height } = await reading(page, "#plots");
    assert.equal(Time, 0.1);
    near(Height, (await series(page))[2].height, 1e-4);
    await page.mouse.move(0, 0);
    assert.deepEqual(await reading(page, "#plots"), {});
  },
);

pageTest(
  "an enlarged plot is saved on white, with its link and version, and as a table",
  { at: linkTo(SPREADING), ...PAUSED, colorScheme: "dark" },
  async (page) => {
    await plotSteps(page, "angles");
    await page.click("#plots button");
    assert.ok((await boxOf(page, "#large-plot .chart")).width > 1000);
    const svg = String(await savedAs(page, "SVG"));
    const file = await page.evaluate((svg) => {
      const document = new DOMParser().parseFromString(svg, "image/svg+xml");
      const core = (name) =>
        document.getElementsByTagNameNS("http://purl.org/dc/elements/1.1/", name)[0].textContent;
      const words = [...document.querySelectorAll("text")].map((text) => text.textContent);
      const ground = document.querySelector("rect").getAttribute("fill");
      return { source: core("source"), creator: core("creator"), words, ground };
    }, svg);
    const version = readFileSync(new URL("../../Cargo.toml", import.meta.url), "utf8").match(
      /^version = "(.*)"/m,
    )[1];
    assert.deepEqual([file.creator, file.ground], [`dewet ${version}`, "#fff"]);
    assert.deepEqual(sceneIn(new URL(file.source).hash).drops, SPREADING.drops);
    for (const words of ["Contact angle, °", "Time, <i>;=1", "left", "right", "predicted"]) {
      assert.ok(file.words.includes(words), `${words} is not among ${file.words}`);
    }
    assert.doesNotMatch(svg, /var\(|<image/);

    const [head, ...rows] = String(await savedAs(page, "CSV"))
      .trim()
      .split("\n");
    assert.match(head, /^"Time, <i> =1","left angle, °","right angle, °","left predicted, °"/);
    const columns = rows.map((row) => row.split(",").map(Number));
    assert.deepEqual(
      columns.map(([time, left]) => [time, left]),
      (await series(page)).map((row) => [row.time, row.first_angle]),
    );
    near(columns[3][3], 50, 1e-6);
    await page.keyboard.press("Escape");
    await page.waitForSelector("#plots button:focus");
  },
);

pageTest(
  "on a phone a finger reads a film's thickness, and axe finds nothing in the enlarged plot",
  { at: linkTo(FILM), ...PAUSED, viewport: { width: 360, height: 640 }, hasTouch: true },
  async (page) => {
    await takeSteps(page, 2);
    await unfold(page);
    await page.click("#space-time-plot button");
    const [tick, film] = [
      await middleOf(page, "#large-plot text:text-is('20')"),
      await middleOf(page, "#large-plot .chart"),
    ];
    await touch(page, [[tick[0], film[1]]]);
    const { x, Thickness } = await reading(page, "#large-plot");
    near(x, 20, 0.5);
    near(Thickness, 2, 1e-3);
    const painted = await page.$$eval("#large-plot .data", (paths) =>
      paths
        .map((path) => path.getBoundingClientRect())
        .filter((box) => box.width > 0)
        .map((box) => box.right),
    );
    near(Math.max(...painted), (await middleOf(page, "#large-plot text:text-is('40')"))[0], 2);
    assert.ok(await page.$eval("#large-plot", (dialog) => dialog.scrollWidth <= dialog.clientWidth));
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => axe.run());
    assert.deepEqual(violations, []);
  },
);

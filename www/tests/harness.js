import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { inflateSync } from "node:zlib";
import { launch, serve } from "../../scripts/browser.js";

export const dist = fileURLToPath(new URL("../dist", import.meta.url));
export const site = await serve(dist);
const browser = await launch();
after(async () => {
  await browser.close();
  site.close();
});

/** Runs the native command. */
export function dewet(input, ...parameters) {
  const output = execFileSync("cargo", ["run", "--quiet", "--", ...parameters], { input, maxBuffer: 1e8 });
  return output.toString().trim();
}

/** A test on a fresh page. It fails on any console error or request to another origin. */
export function pageTest(name, { at = "", before, expectsErrors, ...options }, body) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const page = await context.newPage();
    const errors = [];
    page.setDefaultTimeout(60_000);
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on(
      "request",
      (request) =>
        request.url().replace("blob:", "").startsWith(site.address.split("/some")[0]) ||
        errors.push(request.url()),
    );
    try {
      await before?.(page);
      await page.goto(at.startsWith("file:") ? at : site.address + at);
      if (!expectsErrors) await loaded(page);
      await body(page);
      if (!expectsErrors) assert.deepEqual(errors, []);
    } finally {
      site.withheld = undefined;
      await context.close();
    }
  });
}

export const PAUSED = { reducedMotion: "reduce" };

export const loaded = (page) => page.waitForFunction(() => document.title.includes("·"));

export async function until(condition) {
  for (const deadline = Date.now() + 60_000; !(await condition()); ) {
    assert.ok(Date.now() < deadline, `never came true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}

export const time = async (page) => Number((await page.textContent("#clock")).slice("t = ".length));

export const hash = (page) => page.evaluate(() => location.hash);

/** The scene in the address, unpacked without the solver. */
export async function sceneInAddress(page) {
  const packed = (await hash(page)).match(/^#scene=1\.(.*)/)?.[1];
  return packed && JSON.parse(inflateSync(Buffer.from(packed, "base64url")));
}

export const unfold = (page) =>
  page.$$eval("details", (all) => all.map((section) => section.toggleAttribute("open", true)));

export async function saved(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.$eval(button, (element) => element.click()),
  ]);
  return readFile(await download.path());
}

/** The last row of the exported time series. */
export async function latest(page) {
  const [names, ...rows] = String(await saved(page, "#save-series"))
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, index) => [name, Number(rows.at(-1)[index])]));
}

export const picture = (page, id = "#canvas") =>
  page.$eval(id, async (canvas) => {
    await new Promise(requestAnimationFrame);
    return canvas.toDataURL();
  });

export async function changesPicture(page, action) {
  const before = await picture(page);
  await action();
  await until(async () => (await picture(page)) !== before);
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  await page.mouse.up();
}

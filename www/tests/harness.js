import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";
import { launch, serve } from "../../scripts/browser.js";

export const dist = fileURLToPath(new URL("../dist", import.meta.url));
export const site = await serve(dist);
const browser = await launch();
after(async () => {
  await browser.close();
  site.close();
});

/** Runs the native command. `DEWET` names one that is already built. */
export function dewet(input, ...parameters) {
  const [program, ...first] = process.env.DEWET ? [process.env.DEWET] : ["cargo", "run", "--quiet", "--"];
  const output = execFileSync(program, [...first, ...parameters], { input, maxBuffer: 1e8 });
  return output.toString().trim();
}

/** A test on a fresh page. It fails on any error, logged or thrown, and on a request to another origin. */
export function pageTest(
  name,
  { at = "", before, expectsErrors, waitsForScene = !expectsErrors, ...options },
  body,
) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const page = await context.newPage();
    const address = new URL(at, site.address);
    const errors = [];
    page.setDefaultTimeout(60_000);
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on(
      "request",
      (request) => new URL(request.url()).origin === address.origin || errors.push(request.url()),
    );
    // Chromium tells only the window of some errors, such as a ResizeObserver's.
    await page.addInitScript(() => addEventListener("error", ({ message }) => console.error(message)));
    try {
      await before?.(page);
      await page.goto(address.href);
      if (waitsForScene) await loaded(page);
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
    await sleep(30);
  }
}

export const time = async (page) =>
  Number.parseFloat((await page.textContent("#clock")).slice("t = ".length));

export const hash = (page) => page.evaluate(() => location.hash);

export const title = (page) => page.textContent("#scene-title");

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const linkTo = (scene) => `#scene=1.${deflateSync(JSON.stringify(scene)).toString("base64url")}`;

/** The scene in a link, unpacked without the solver. */
export function sceneIn(link) {
  const packed = link.match(/^#scene=1\.(.*)/)?.[1];
  return packed && JSON.parse(inflateSync(Buffer.from(packed, "base64url")));
}

export const sceneInAddress = async (page) => sceneIn(await hash(page));

export async function enter(page, id, text) {
  await page.fill(`[id='${id}']`, text);
  await page.press(`[id='${id}']`, "Enter");
}

export const dropFile = (page, content) =>
  page.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], "dropped.json"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, content);

/** Presses a preset's card without opening the gallery, which must have been opened once. */
export const choosePreset = (page, name) =>
  page.locator(".cards button", { hasText: name }).first().dispatchEvent("click");

/** Has the gallery make its cards, and closes it. */
export async function fillGallery(page) {
  await page.click("#open-gallery");
  await page.waitForSelector(".cards button");
  await page.keyboard.press("Escape");
}

/**
 * Comes between the page and its workers. In the page, `replies.delay()` then gives the milliseconds
 * by which each reply is held back, `replies.alter(data)` may change it, and `replies.count` counts them.
 */
export const interceptReplies = (page) =>
  page.addInitScript(() => {
    window.replies = { delay: () => 0, alter() {}, count: 0 };
    window.Worker = class extends Worker {
      set onmessage(listener) {
        let inOrder = Promise.resolve();
        super.onmessage = (event) => {
          const delay = replies.delay();
          const due = delay && new Promise((resolve) => setTimeout(resolve, delay));
          inOrder = Promise.all([inOrder, due]).then(() => {
            replies.count++;
            replies.alter(event.data);
            listener(event);
          });
        };
      }
    };
  });

export const delayReplies = (page, milliseconds) => page.evaluate(`replies.delay = () => ${milliseconds}; 0`);

export const unfold = (page) =>
  page.$$eval("details", (all) => all.map((section) => section.toggleAttribute("open", true)));

export async function saved(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.$eval(button, (element) => element.click()),
  ]);
  return readFile(await download.path());
}

/** A table's rows, each as numbers by the names of the columns. */
export function rowsOf(csv) {
  const [names, ...rows] = String(csv)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, Number(row[index])])));
}

export const series = async (page) => rowsOf(await saved(page, "#save-series"));

export const latest = async (page) => (await series(page)).at(-1);

/** The scene that the solver is running. */
export const runningScene = async (page) => JSON.parse(await saved(page, "#save-scene"));

/** Takes single steps, and waits for them. */
export async function takeSteps(page, count) {
  for (let taken = 0; taken < count; taken++) {
    const before = await time(page);
    await page.click("#step");
    await until(async () => (await time(page)) > before);
  }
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

/** Each moment lists where the fingers are. */
export async function touch(page, ...moments) {
  const session = await page.context().newCDPSession(page);
  let fingers = 0;
  for (const points of moments) {
    await session.send("Input.dispatchTouchEvent", {
      type: points.length > fingers ? "touchStart" : "touchMove",
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
    fingers = points.length;
    // Moves within one frame would be merged.
    await picture(page);
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

/** Notes the words that were last drawn on the stage, in `window.words`. */
export const catchWords = (page) =>
  page.addInitScript(() => {
    const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.clearRect = function (...parameters) {
      if (this.canvas.id === "canvas") window.words = [];
      clearRect.apply(this, parameters);
    };
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      if (this.canvas.id === "canvas") window.words.push({ text, x });
      fillText.call(this, text, x, y);
    };
  });

export async function words(page) {
  await picture(page);
  return page.evaluate(() => window.words ?? []);
}

/** The box, in pixels, round all of the stage that is blue: the liquid, and its faded images. */
export async function blueBox(page) {
  await picture(page);
  return page.$eval("#canvas", (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const box = { left: Infinity, right: 0, top: Infinity, bottom: 0 };
    for (let k = 0; k < data.length; k += 4) {
      if (data[k + 2] - data[k] < 32 || data[k + 2] - data[k + 1] < 12) continue;
      const [x, y] = [(k / 4) % canvas.width, Math.floor(k / 4 / canvas.width)];
      Object.assign(box, { left: Math.min(box.left, x), right: Math.max(box.right, x) });
      Object.assign(box, { top: Math.min(box.top, y), bottom: Math.max(box.bottom, y) });
    }
    return { ...box, width: box.right - box.left, height: box.bottom - box.top };
  });
}

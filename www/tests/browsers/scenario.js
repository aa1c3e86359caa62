/** What must work in every browser: loading, running, editing and sharing. Any error in the page fails a test. */
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { deflateSync, inflateSync } from "node:zlib";
import { serve } from "../../../scripts/browser.js";

/**
 * @typedef {object} Browser What a browser's driver gives the scenario. Input is real, not dispatched.
 * @property {(address: string) => Promise<unknown>} open
 * @property {() => Promise<unknown>} reload
 * @property {() => Promise<unknown>} back
 * @property {(action: Function, ...parameters: unknown[]) => Promise<any>} evaluate
 * @property {(selector: string) => Promise<unknown>} click
 * @property {(text: string) => Promise<unknown>} type
 * @property {(key: string) => Promise<unknown>} shortcut Presses the key with Ctrl or ⌘.
 * @property {(from: { x: number, y: number }, to: { x: number, y: number }) => Promise<unknown>} drag
 * @property {() => Promise<unknown>} close
 */

export const WINDOW = { width: 1280, height: 900 };

export async function until(what, condition) {
  const deadline = Date.now() + 60_000;
  while (!(await condition())) {
    assert.ok(Date.now() < deadline, `waited in vain until ${what}`);
    await sleep(50);
  }
}

/** A copy of the built site, with watch.js at the head of its page, and another page to leave it for. */
function watchedSite() {
  const folder = mkdtempSync(join(tmpdir(), "dewet-"));
  cpSync(new URL("../../dist", import.meta.url), folder, { recursive: true });
  cpSync(new URL("watch.js", import.meta.url), join(folder, "watch.js"));
  const page = readFileSync(join(folder, "index.html"), "utf8");
  writeFileSync(
    join(folder, "index.html"),
    page.replace("<script", '<script src="watch.js"></script><script'),
  );
  writeFileSync(join(folder, "elsewhere.html"), "<!doctype html><title>Elsewhere</title>");
  return folder;
}

/** The page, in the words of its controls. */
class Page {
  /** @param {Browser} browser */
  constructor(browser, address) {
    this.browser = browser;
    this.address = address;
  }

  async open(fragment) {
    // Or a change of fragment alone would load nothing.
    await this.browser.open("about:blank");
    await this.browser.open(this.address + fragment);
    await this.loaded();
  }

  async reload() {
    await this.browser.reload();
    await this.loaded();
  }

  async leaveAndReturn() {
    await this.browser.open(`${this.address}elsewhere.html`);
    await this.browser.back();
    await this.loaded();
  }

  loaded() {
    return until("a scene is open", () => this.browser.evaluate(() => document.title.includes("·")));
  }

  read(id, property) {
    return this.browser.evaluate((id, property) => document.getElementById(id)[property], id, property);
  }

  /** Opens the section that holds a control, and clicks the control. */
  async click(id) {
    await this.browser.evaluate(
      (id) => document.getElementById(id).closest("details")?.setAttribute("open", ""),
      id,
    );
    await this.browser.click(`[id="${id}"]`);
  }

  async fill(id, text) {
    await this.click(id);
    await this.browser.shortcut("a");
    await this.browser.type(text);
  }

  /** A driver cannot reach into a list that the system draws, so this choice is dispatched. */
  choose(id, value) {
    const change = (id, value) => {
      const select = document.getElementById(id);
      select.value = value;
      select.dispatchEvent(new Event("change", { bubbles: true }));
    };
    return this.browser.evaluate(change, id, value);
  }

  notice() {
    return this.read("notice-text", "textContent");
  }

  shows(id, value) {
    return until(`${id} shows ${value}`, async () => (await this.read(id, "value")) === value);
  }

  async time() {
    return Number((await this.read("clock", "textContent")).slice("t = ".length));
  }

  async runsOn() {
    const before = await this.time();
    await until("the clock moves on", async () => (await this.time()) > before);
  }

  async pause() {
    await until("it plays", async () => (await this.read("play", "ariaLabel")) === "Pause");
    await this.click("play");
    await until("it is paused", async () => (await this.read("play", "ariaLabel")) === "Play");
  }

  fragment() {
    return this.browser.evaluate(() => location.hash);
  }

  /** The scene in the address, unless that names a preset. */
  async scene() {
    const [, packed] = (await this.fragment()).split("#scene=1.");
    return packed && JSON.parse(inflateSync(Buffer.from(packed, "base64url")));
  }

  picture() {
    return this.browser.evaluate(() => document.getElementById("canvas").toDataURL());
  }

  /** The "errors" or the "downloads" that watch.js has seen. */
  watched(list) {
    return this.browser.evaluate((list) => JSON.parse(sessionStorage[list] ?? "[]"), list);
  }
}

async function loadsAndRuns(page) {
  await page.open("");
  assert.equal(await page.read("scene-title", "textContent"), "Crystal on a wavy floor");
  await page.runsOn();
  const before = await page.picture();
  await until("the picture changes", async () => (await page.picture()) !== before);
  await page.pause();
  await page.click("reset");
  await until("the clock is at 0", async () => (await page.time()) === 0);
}

async function takesAFormula(page) {
  const formula = "1 + 0.03 cos 4 theta";
  await page.open("#preset=water-on-glass");
  await page.fill("tension.vl", formula);
  await until("the address holds the formula", async () => (await page.scene())?.tension.vl === formula);
  await page.runsOn();
}

async function paintsAndUndoes(page) {
  await page.open("#preset=water-on-glass");
  await page.pause();
  await page.browser.click("label:has([value=add])");
  const { x, y } = await page.browser.evaluate(() => {
    const { left, top, width, height } = document.getElementById("canvas").getBoundingClientRect();
    return { x: Math.round(left + 0.5 * width), y: Math.round(top + 0.25 * height) };
  });
  await page.browser.drag({ x, y }, { x: x + 60, y });
  await until("the address holds two drops", async () => (await page.scene())?.drops.length === 2);
  await page.click("undo");
  await until(
    "the address is the preset's",
    async () => (await page.fragment()) === "#preset=water-on-glass",
  );
}

async function sharesALink(page) {
  await page.open("#preset=pinning");
  await page.fill("title", "shared");
  await until("the address holds the title", async () => (await page.scene())?.title === "shared");
  const fragment = await page.fragment();
  await page.click("copy-link");
  await until("the link is copied", async () => /copied/.test(await page.notice()));
  await page.click("new-parameter");
  await page.browser.shortcut("v");
  await page.shows("new-parameter", page.address + fragment);

  await page.open(fragment);
  assert.equal(await page.read("scene-title", "textContent"), "shared");
  await page.runsOn();
}

async function opensALecture(page) {
  await page.open("#preset=parabola&speed=16&loop&theme=dark&lecture");
  await until("the run ends", async () => (await page.time()) === 0.002);
  await until("it starts again", async () => (await page.time()) < 0.002);
  const [theme, share] = await page.browser.evaluate(() => {
    const { width, height } = document.getElementById("canvas").getBoundingClientRect();
    return [document.documentElement.dataset.theme, (width * height) / (innerWidth * innerHeight)];
  });
  assert.equal(theme, "dark");
  assert.ok(share > 0.7, `the stage has ${share} of the window`);
}

/** A browser may put the choices back in the controls. What shows must be in effect. */
async function showsOnlyChoicesInEffect(page, comeBack) {
  await page.open("#preset=water-on-glass");
  await page.browser.click("label:has([value=add])");
  await page.choose("speed", "16");
  await page.choose("rival", "vectorial");
  await until("the comparison shows", async () => !(await page.read("comparison", "hidden")));
  await comeBack();
  await page.runsOn();

  const tool = await page.browser.evaluate(() => document.querySelector("[name=tool]:checked").value);
  const hasBrush = !(await page.read("brush-control", "hidden"));
  assert.equal(tool, hasBrush ? "add" : "move", `the tool shows as ${tool}, and is not in effect`);
  // The speed in effect cannot be seen, but a page that has kept its comparison has kept its speed too.
  const isComparing = !(await page.read("comparison", "hidden"));
  const shown = [await page.read("speed", "value"), await page.read("rival", "value")];
  assert.deepEqual(shown, isComparing ? ["16", "vectorial"] : ["1", ""]);
}

/** WebKit throws once a page has changed its address 100 times in 10 s. */
async function keepsUpWithUndos(page) {
  await page.open("#preset=water-on-glass");
  await page.pause();
  await page.fill("title", "a");
  await until("the address holds the title", async () => (await page.scene())?.title === "a");
  await page.browser.evaluate(async () => {
    for (let count = 0; count <= 200; count++) {
      const button = document.getElementById(count % 2 === 0 ? "undo" : "redo");
      const deadline = performance.now() + 20_000;
      while (button.disabled) {
        if (performance.now() > deadline) throw new Error(`${button.id} is stuck after ${count} clicks`);
        await new Promise((resolve) => setTimeout(resolve));
      }
      button.click();
    }
  });
  await page.shows("title", "Water on glass");
  await until(
    "the address is the preset's",
    async () => (await page.fragment()) === "#preset=water-on-glass",
  );
  assert.equal(await page.notice(), "");
}

/** WebKitGTK may offer a recorder that records nothing. */
async function recordsOrSaysWhyNot(page) {
  await page.open("#preset=parabola");
  await page.click("record");
  await until("the recording has ended with the scene", async () => {
    return (await page.watched("downloads")).length > 0 || (await page.notice()) !== "";
  });
  assert.equal(await page.read("record", "textContent"), "Record video");
  const downloads = await page.watched("downloads");
  if (downloads.length > 0) assert.ok(downloads[0].size > 1000, `${downloads[0].size} bytes`);
  else assert.match(await page.notice(), /video/);
}

/** Firefox and WebKit raise an error if a ResizeObserver resizes what it observes. */
async function opensPlots(page) {
  await page.open("#preset=four-fold");
  await page.browser.click("#series summary");
  await until("there is a plot", () =>
    page.browser.evaluate(() => !!document.querySelector("#plots svg text")),
  );
  await page.browser.click("#material summary");
  await until("the kernel is drawn", async () => (await page.read("kernel-caption", "textContent")) !== "");
  await page.runsOn();
  await page.runsOn();
}

/** A worker holds a lock for as long as it lives. WebKit cannot end one that stays inside WebAssembly. */
async function endsALongStep(page) {
  const slow = {
    drops: [{ circle: { center: [0.5, 0.25], radius: 0.0015 } }],
    tension: { vs: 1.5 },
    grid: 4000,
    dt: 0.04,
  };
  await page.open(`#scene=1.${deflateSync(JSON.stringify(slow)).toString("base64url")}`);
  await until("it shows that it is busy", async () =>
    /long step/.test(await page.read("busy", "textContent")),
  );
  const locks = () =>
    page.browser.evaluate(async () => (await navigator.locks.query()).held.map(({ name }) => name));
  const [stuck] = await locks();
  assert.ok(stuck);
  await page.browser.evaluate(() => location.assign("#preset=water-on-glass"));
  await page.shows("title", "Water on glass");
  await page.runsOn();
  await until("the old worker has ended", async () => !(await locks()).includes(stuck));
}

/** @param {Browser} browser */
export async function testScenario(browser) {
  const folder = watchedSite();
  const site = await serve(folder);
  const page = new Page(browser, site.address);
  after(async () => {
    site.close();
    rmSync(folder, { recursive: true });
    await browser.close();
  });

  for (const [name, steps] of Object.entries(SCENARIO)) {
    test(name, async () => {
      try {
        await steps(page);
        assert.equal(await page.read("fatal", "textContent"), "");
      } finally {
        const errors = await page.watched("errors");
        await browser.evaluate(() => sessionStorage.clear());
        assert.deepEqual(errors, []);
      }
    });
  }
}

const SCENARIO = {
  "the page loads and runs": loadsAndRuns,
  "a typed formula reaches the address": takesAFormula,
  "a painted drop reaches the address, and is undone": paintsAndUndoes,
  "a copied link opens the edited scene": sharesALink,
  "a link opens a dark, looping lecture": opensALecture,
  "after a reload, the controls show what is in effect": (page) =>
    showsOnlyChoicesInEffect(page, () => page.reload()),
  "after Back, the controls show what is in effect": (page) =>
    showsOnlyChoicesInEffect(page, () => page.leaveAndReturn()),
  "the address keeps up with a hundred quick undos": keepsUpWithUndos,
  "recording to a scene's end saves a video, or says that it cannot": recordsOrSaysWhyNot,
  "the plots and the Wulff shape open": opensPlots,
  "another scene ends a long step, and its worker": endsALongStep,
};

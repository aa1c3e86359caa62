/** What must work in every browser: loading, running, editing and sharing. Any error in the page fails a test. */
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { inflateSync } from "node:zlib";
import { serve } from "../../../scripts/browser.js";

/**
 * @typedef {object} Browser What a browser's driver gives the scenario. Input is real, not dispatched.
 * @property {(address: string) => Promise<unknown>} open
 * @property {() => Promise<unknown>} reload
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

/** A copy of the built site, with watch.js at the head of its page. */
function watchedSite() {
  const folder = mkdtempSync(join(tmpdir(), "dewet-"));
  cpSync(new URL("../../dist", import.meta.url), folder, { recursive: true });
  cpSync(new URL("watch.js", import.meta.url), join(folder, "watch.js"));
  const page = readFileSync(join(folder, "index.html"), "utf8");
  writeFileSync(
    join(folder, "index.html"),
    page.replace("<script", '<script src="watch.js"></script><script'),
  );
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
  await until("the link is copied", async () => /copied/.test(await page.read("notice-text", "textContent")));
  await page.click("new-parameter");
  await page.browser.shortcut("v");
  await page.shows("new-parameter", page.address + fragment);

  await page.open(fragment);
  assert.equal(await page.read("scene-title", "textContent"), "shared");
  await page.runsOn();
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
};

/** The manual's worked problems, by its steps for the page. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { PAUSED, pageTest, saved, title, until } from "./harness.js";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const manual = readFileSync(inRepository("docs/problems.md"), "utf8");

/** Works the page by the names that the manual prints in bold. */
class Reader {
  constructor(page) {
    this.page = page;
  }

  named(name) {
    assert.ok(manual.includes(`**${name}**`), `the manual does not name ${name}`);
    return name;
  }

  press(name) {
    return this.page.getByRole("button", { name: this.named(name), exact: true }).click();
  }

  async unfold(name) {
    const summary = this.page.locator("summary", { hasText: this.named(name) });
    if (!(await summary.evaluate((own) => own.parentElement.open))) await summary.click();
  }

  control(name) {
    return this.page.getByLabel(new RegExp(`(^| )${this.named(name)}(,|$)`)).filter({ visible: true });
  }

  async set(name, value) {
    await this.control(name).fill(value);
    await this.control(name).press("Enter");
  }

  choose(name, label) {
    return this.control(name).selectOption({ label });
  }

  async openPreset(name) {
    await this.press("Presets");
    await this.page.locator(".cards button", { hasText: this.named(name) }).click();
    await until(async () => (await title(this.page)) === name);
  }

  /** Each body's size, height, base and pressure at rest, to the three digits that the page shows. */
  async settle() {
    await this.press("Settle");
    await this.page.waitForSelector("#at-rest");
    await this.unfold("Bodies and events");
    await this.page.waitForSelector("#body-rows tr");
    return this.page.$$eval("#body-rows tr", (rows) =>
      rows.map((row) => [...row.cells].map((cell) => Number(cell.textContent))),
    );
  }

  /** The estimate of the error, in percent. */
  async check() {
    await this.unfold("Check the error");
    await this.press("Check");
    const verdict = await this.page.textContent("#check-status:has-text('the error')");
    assert.doesNotMatch(verdict, /changed on its way/);
    return Number(verdict.match(/^At rest, the error is about (\S+)%/)[1]);
  }

  async openFigure() {
    await this.unfold("Save and export");
    await this.press("Figure…");
  }

  async saveFigure() {
    await this.page.waitForSelector(`#save-svg:enabled:has-text('${this.named("Save SVG")}')`);
    return String(await saved(this.page, "#save-svg"));
  }
}

pageTest("the manual's drop on a measured profile", PAUSED, async (page) => {
  const reader = new Reader(page);
  await reader.unfold("Save and export");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    reader.press("Open scene or table"),
  ]);
  await chooser.setFiles(inRepository("examples/turned-surface.csv"));
  await reader.press("Import");
  await until(async () => (await title(page)) === "turned-surface");
  await reader.set("Contact angle", "60");
  await reader.unfold("Everything else in the scene");
  await reader.set("Area or volume", "10000");
  const [[area, , base]] = await reader.settle();
  assert.deepEqual([area, base], [10_000, 200]);
  assert.ok((await reader.check()) < 0.001);
  await reader.openFigure();
  assert.match(await reader.saveFigure(), /µm[\s\S]*86\.\d°|86\.\d°[\s\S]*µm/);
});

pageTest("the manual's 5 µL drop", PAUSED, async (page) => {
  const reader = new Reader(page);
  await reader.openPreset("5 µL of water");
  assert.deepEqual(await reader.settle(), [[5, 1.5, 2.27, 131]]);
  assert.match(await page.textContent("#liquid-reading"), /1\.5.*2\.27.*131/);
  assert.ok((await reader.check()) < 0.001);
});

pageTest("the manual's nickel film", PAUSED, async (page) => {
  const reader = new Reader(page);
  await reader.openPreset("A gold film beads up");
  await reader.set("Length, nm", "500");
  await reader.choose("Metal", "nickel");
  await reader.choose("Orientation", manual.match(/“(.*seen along.*)”/)[1]);
  await reader.set("Young’s angle", "120");
  await reader.press("Reset");
  const heights = (await reader.settle()).map(([, height]) => height);
  assert.deepEqual(heights, [49.8, 49.8]);
  assert.match(await page.textContent("#events"), /^rupture at t = 1\.4\d+e\+?6/);
  // Its check takes many seconds here, and tests/native/manual.rs makes the same one.
  await reader.openFigure();
  await reader.set("Times", "0, 2e5, 1.2e6, now");
  await reader.choose("Layout", "stacked");
  assert.equal((await reader.saveFigure()).match(/>t = /g).length, 4);
});

/** The manual, as the site serves it. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import axe from "axe-core";
import { dist, loaded, pageTest, site } from "./harness.js";

const inRepository = (path) => new URL(`../../${path}`, import.meta.url);
const pages = readdirSync(`${dist}/manual`).filter((name) => name.endsWith(".html"));
const MANUAL = { at: "manual/", waitsForScene: false };
const open = (page, name) => page.goto(`${site.address}manual/${name}`);

pageTest("every link, anchor and picture of the manual resolves", MANUAL, async (page) => {
  const [known, links] = [new Set(), []];
  for (const name of pages) {
    await open(page, name);
    const ids = await page.$$eval("[id]", (all) => all.map((element) => element.id));
    known.add(page.url());
    for (const id of ids) known.add(`${page.url()}#${id}`);
    const targets = await page.$$eval("[href], [src]", (all) => all.map((link) => link.href ?? link.src));
    links.push(...targets.map((target) => ({ name, target: decodeURI(target) })));
  }
  const broken = [];
  for (const { name, target } of links.filter(({ target }) => !target.startsWith("https://"))) {
    if (known.has(target)) continue;
    const isFile = target.startsWith(site.address) && !target.includes("#");
    if (isFile && (await fetch(target)).ok) known.add(target);
    else broken.push(`${name}: ${target.replace(site.address, "")}`);
  }
  assert.ok(links.length > 200, `only ${links.length} links`);
  assert.deepEqual(broken, []);
});

pageTest("the README and the navigation list every page of docs", MANUAL, async (page) => {
  const docs = readdirSync(inRepository("docs")).filter((name) => name.endsWith(".md"));
  const addresses = (selector) =>
    page.$$eval(selector, (all) => all.map((link) => link.getAttribute("href")));
  const listed = await addresses("#manual ~ .scrolls td:first-child a");
  assert.deepEqual(listed.toSorted(), docs.map((name) => name.replace(".md", ".html")).sort());
  assert.deepEqual(await addresses("nav a"), ["index.html", ...listed]);
});

pageTest("the manual has the version and no script, and leads to the playground", MANUAL, async (page) => {
  const version = readFileSync(inRepository("Cargo.toml"), "utf8").match(/^version = "(.*)"/m)[1];
  await page.click("nav >> text=Scene reference");
  assert.equal(await page.textContent("h1"), "Scene reference");
  assert.equal(await page.textContent("nav [aria-current=page]"), "Scene reference");
  assert.equal(await page.textContent("header strong"), `dewet ${version}`);
  assert.equal(await page.locator("script").count(), 0);
  await page.click("header >> text=Playground");
  await loaded(page);
});

const onPhone = { ...MANUAL, viewport: { width: 390, height: 844 }, colorScheme: "dark" };

pageTest("every page of the manual fits a phone", onPhone, async (page) => {
  for (const name of pages) {
    await open(page, name);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390, name);
  }
});

for (const [where, options] of Object.entries({ "on a dark phone": onPhone, "on a light desktop": MANUAL })) {
  pageTest(`axe finds no violation in the manual ${where}`, options, async (page) => {
    // Contrast is slow to judge, and all pages have the same colours.
    for (const name of options === onPhone ? pages : ["index.html"]) {
      await open(page, name);
      await page.evaluate(axe.source);
      const rules = { "color-contrast": { enabled: name === "index.html" } };
      const { passes, violations } = await page.evaluate((rules) => axe.run({ rules }), rules);
      assert.ok(passes.length > 10, `only ${passes.length} rules applied`);
      assert.deepEqual(
        violations.map((found) => [name, found.id, found.nodes[0].html]),
        [],
      );
    }
  });
}

/** What the page downloads, what it shows meanwhile, and what it says when that fails. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { dist, fillGallery, PAUSED, pageTest, site, takeSteps, time, unfold, until } from "./harness.js";

/** The site, but the module stops half way until `sendTheRest` is called. It comes with no length or type. */
let sendTheRest;
const slowServer = createServer(async (request, response) => {
  const answer = await fetch(site.address + request.url.slice(1));
  const body = Buffer.from(await answer.arrayBuffer());
  if (!request.url.endsWith(".wasm")) {
    response.writeHead(answer.status, { "content-type": answer.headers.get("content-type") }).end(body);
    return;
  }
  response.write(body.subarray(0, body.length >> 1));
  sendTheRest = () => response.end(body.subarray(body.length >> 1));
});
await new Promise((resolve) => slowServer.listen(0, "127.0.0.1", resolve));
after(() => slowServer.close().closeAllConnections());

pageTest(
  "the controls and the download's progress are on show before the module arrives",
  { at: `http://127.0.0.1:${slowServer.address().port}/`, waitsForScene: false },
  async (page) => {
    await until(() => page.$eval("#loading-progress", (bar) => Math.abs(bar.position - 0.5) < 0.01));
    for (const id of ["loading-progress", "play", "tools", "wettability", "open-gallery"]) {
      assert.ok(await page.isVisible(`#${id}`), id);
    }
    await page.click("#open-help");
    assert.ok(await page.isVisible("#help"));
    await page.keyboard.press("Escape");
    await page.click("#reset");
    await page.click("#show-levels");
    sendTheRest();
    await until(async () => (await time(page)) > 0);
    assert.ok(await page.isHidden("#loading"));
    assert.ok(await page.isHidden("#notice"));
  },
);

const hasThumbnail = (page) => until(() => page.$eval(".cards canvas", (canvas) => canvas.width !== 300));

const modulesFetched = [];
pageTest(
  "the gallery, a study and a restart use the module that was first fetched",
  {
    at: "#preset=parabola",
    ...PAUSED,
    before: (page) =>
      page
        .context()
        .on("request", (request) => request.url().endsWith(".wasm") && modulesFetched.push(request)),
  },
  async (page) => {
    await page.workers()[0].evaluate("setTimeout(close)");
    await page.waitForSelector("#notice:has-text('restarted')");
    await takeSteps(page, 1);
    await unfold(page);
    await page.click("#study");
    await page.waitForSelector("#study-rows tr");
    await page.click("#open-gallery");
    await hasThumbnail(page);
    assert.equal(modulesFetched.length, 1);
  },
);

pageTest("the plots need no further download", PAUSED, async (page) => {
  site.withheld = /assets/;
  await page.click("#series summary");
  await page.waitForSelector("#plots svg text");
  assert.ok(await page.isHidden("#notice"));
});

pageTest(
  "a study and the thumbnails can be tried again after their workers fail to load",
  { at: "#preset=parabola", ...PAUSED, expectsErrors: true, waitsForScene: true },
  async (page) => {
    await unfold(page);
    site.withheld = /worker/;
    await page.click("#study");
    await page.waitForSelector("#study-status:has-text('stopped')");
    await fillGallery(page);
    await page.waitForSelector("#notice:has-text('stopped')");
    site.withheld = undefined;
    await page.click("#study");
    await page.waitForSelector("#study-rows tr");
    await page.click("#open-gallery");
    await hasThumbnail(page);
  },
);

const requested = [];
pageTest(
  "the page links the manual, the paper and its version, and loads nothing of the manual",
  { ...PAUSED, before: (page) => page.context().on("request", (request) => requested.push(request.url())) },
  async (page) => {
    await unfold(page);
    await fillGallery(page);
    await page.click("#open-help");
    const links = await page.$$eval("#help a", (all) => all.map(({ href }) => href));
    assert.deepEqual(links, [`${site.address}manual/`, "https://arxiv.org/abs/2412.12384"]);
    const [, version] = readFileSync(new URL("../../Cargo.toml", import.meta.url), "utf8").match(
      /^version = "(.*)"/m,
    );
    assert.equal(await page.textContent("#help-title"), `About dewet ${version}`);
    await page.hover("#help a");
    assert.ok(requested.some((address) => address.endsWith(".wasm")));
    assert.deepEqual(
      requested.filter((address) => address.includes("/manual")),
      [],
    );
  },
);

const withhold = (pattern) => () => {
  site.withheld = pattern;
};
for (const [name, options, words] of [
  ["a failed wasm load", { before: withhold(/\.wasm$/) }, /solver could not be loaded/],
  ["a missing worker", { before: withhold(/worker/) }, /solver could not be started/],
  ["a missing script", { before: withhold(/\.js$/) }, /page could not be loaded/],
  [
    "a browser without SIMD",
    { before: (page) => page.addInitScript("WebAssembly.validate = () => false") },
    /SIMD/,
  ],
  ["opening by file://", { at: pathToFileURL(`${dist}/index.html`).href }, /cannot run from a file/],
]) {
  pageTest(`${name} gives a plain message`, { ...options, expectsErrors: true }, async (page) => {
    await page.waitForSelector("#fatal");
    assert.match(await page.innerText("body"), words);
  });
}

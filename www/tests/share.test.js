import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  dewet,
  dropFile,
  hash,
  loaded,
  PAUSED,
  pageTest,
  rowsOf,
  saved,
  sceneInAddress,
  site,
  time,
  title,
  unfold,
  until,
} from "./harness.js";

pageTest(
  "the address holds the scene through copy, reload, back and forward",
  { at: "#preset=pinning", ...PAUSED },
  async (page) => {
    await page.fill("[id='tension.vl']", "1 + 0.02cos 4θ");
    await until(() => sceneInAddress(page));
    const edited = await hash(page);
    assert.ok(edited.length < 500);
    assert.equal(edited, dewet(JSON.stringify(await sceneInAddress(page)), "link", "-"));
    await page.click("#copy-link");
    await until(
      async () => (await page.evaluate(() => navigator.clipboard.readText())) === site.address + edited,
    );
    const shows = (formula) => until(async () => (await page.inputValue("[id='tension.vl']")) === formula);
    await page.goBack();
    await shows("1");
    await page.goForward();
    await shows("1 + 0.02cos 4θ");
    await page.reload();
    await shows("1 + 0.02cos 4θ");
    assert.equal(await hash(page), edited);
  },
);

pageTest("saved links open whole", PAUSED, async (page) => {
  const read = (name) => readFileSync(new URL(`../../tests/saved/${name}`, import.meta.url), "utf8").trim();
  const links = read("links.txt")
    .split("\n")
    .map((line) => line.split(" "));
  assert.ok(links.length >= 4);
  for (const [name, link] of links) {
    await page.goto("about:blank");
    await page.goto(`${site.address}${link}).`);
    await loaded(page);
    assert.deepEqual(JSON.parse(await saved(page, "#save-scene")), JSON.parse(read(`${name}.json`)));
  }
});

pageTest("a scene opens from a chosen or a dropped file, and its title stays text", PAUSED, async (page) => {
  const markup = "<img src=x onerror=alert(1)>";
  const text = `\ufeff{ // saved by hand\r\n "Title": "${markup}", "drops": [{"circle": {"center": [0.5, "0.3"], "radius": 0.1}},] }`;
  await page.setInputFiles("#file", {
    name: "a.json",
    mimeType: "text/plain",
    buffer: Buffer.from(text, "utf16le"),
  });
  await until(async () => (await title(page)) === markup);
  assert.equal(await page.locator("img[onerror]").count(), 0);
  const svg = String(await saved(page, "#save-svg"));
  const parsed = await page.evaluate(
    (source) => new DOMParser().parseFromString(source, "image/svg+xml").querySelector("text").textContent,
    svg,
  );
  assert.equal(parsed, markup);

  await dropFile(page, '{"drops": [], "gird": 100}');
  await page.waitForSelector("#notice:has-text('did you mean `grid`')");
  assert.equal(await title(page), markup);
  await dropFile(page, '{"drops": [], "title": "Dropped"}');
  await until(async () => (await sceneInAddress(page))?.title === "Dropped");
});

pageTest("a file that is not in UTF-8 opens, with a note", PAUSED, async (page) => {
  await page.evaluate(() => {
    const bytes = Uint8Array.from('{"drops": [], "title": "Goutte pos\xe9e"}', (letter) =>
      letter.charCodeAt(0),
    );
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([bytes], "legacy.json"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await page.waitForSelector("#notice:has-text('not in UTF-8')");
  assert.equal(await title(page), "Goutte posée");
});

pageTest("a method's own fields show only under that method", PAUSED, async (page) => {
  await unfold(page);
  for (const [method, radii, samples] of [
    ["sorted", true, true],
    ["vectorial", true, false],
    ["median", false, false],
  ]) {
    await page.selectOption("#method", method);
    await until(async () => (await sceneInAddress(page))?.method === method);
    assert.deepEqual([await page.isVisible("#radii"), await page.isVisible("#samples")], [radii, samples]);
  }
});

pageTest(
  "exports an outline and a video",
  { at: "#preset=water-on-glass", ...PAUSED, deviceScaleFactor: 2 },
  async (page) => {
    const outline = rowsOf(await saved(page, "#save-outline"));
    assert.ok(outline.length > 100, `${outline.length} points`);
    assert.deepEqual(Object.keys(outline[0]), ["time", "ring", "x", "y"]);
    assert.ok(outline.every(({ x, y }) => Math.abs(Math.hypot(x - 0.5, y - 0.38) - 0.135) < 1e-5));
    await unfold(page);
    await page.click("#record");
    await until(async () => (await time(page)) > 0.006);
    const video = await saved(page, "#record");
    assert.ok(video.readUInt32BE(0) === 0x1a45dfa3 && video.length > 5000);
  },
);

pageTest(
  "the embed code gives a bare, running stage in a frame",
  { at: "#preset=lotus-leaf", ...PAUSED },
  async (page) => {
    await unfold(page);
    await page.click("#copy-embed");
    await page.waitForSelector("#notice:has-text('copied')");
    await page.evaluate(async () =>
      document.body.insertAdjacentHTML("beforeend", await navigator.clipboard.readText()),
    );
    const frame = page.frameLocator("iframe");
    await frame.locator("#scene-title:text('Lotus leaf')").waitFor();
    assert.ok(await frame.locator("#panel").isHidden());
    assert.equal(await frame.locator("#open-full").getAttribute("href"), `${site.address}#preset=lotus-leaf`);
    await frame.locator("#play").click();
    await until(async () => (await frame.locator("#clock").textContent()) !== "t = 0");
  },
);

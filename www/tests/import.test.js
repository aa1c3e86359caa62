import assert from "node:assert/strict";
import {
  dewet,
  enter,
  hash,
  interceptReplies,
  PAUSED,
  pageTest,
  picture,
  runningScene,
  title,
  unfold,
  until,
} from "./harness.js";

const TRACE = "Probe 7\r\nx (µm);z (nm)\r\n0;0\r\n2,5;400\r\n5;100\r\n7,5;NaN\r\n10;300\r\n";
const OUTLINE = "X\tY\n10\t90\n5\t50\n40\t10\n85\t50\n80\t90\n";

const ready = (page) => page.waitForSelector("#import[open][aria-busy=false]");

async function openTable(page, buffer, name = "trace.csv") {
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });
  await ready(page);
}

async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+V");
}

async function accept(page) {
  const before = await hash(page);
  await page.click("#import-accept");
  await until(async () => (await hash(page)) !== before);
  return runningScene(page);
}

const printed = (table, ...flags) => JSON.parse(dewet(table, "import", "-", ...flags));

pageTest(
  "a table is previewed, imported as the command would, and undone in one step",
  PAUSED,
  async (page) => {
    const before = await runningScene(page);
    await openTable(page, Buffer.from(TRACE, "latin1"), "<b>wafer.csv");
    assert.equal(await page.textContent("#import-title"), "<b>wafer.csv");
    assert.match(await page.textContent("#import-y-unit-note"), /y is in nm/);
    assert.match(await page.textContent("#import-missing-note"), /1 missing point/);
    assert.match(await page.textContent("#import-read"), /in µm; heights are drawn ×/);
    assert.deepEqual(await runningScene(page), before);

    const levelled = await picture(page, "#import-result canvas");
    await page.selectOption("#import-level", "none");
    await until(async () => (await picture(page, "#import-result canvas")) !== levelled);
    // Not by Enter: the button must wait for the reading that leaving the field starts.
    await page.fill("#import-drop-width", "4");
    const expected = printed(TRACE, "--level", "none", "--drop-width", "4");
    assert.deepEqual(await accept(page), { ...expected, title: "<b>wafer" });

    await page.click("#undo");
    await until(async () => (await title(page)) === before.title);
    assert.deepEqual(await runningScene(page), before);
  },
);

pageTest(
  "a pasted outline is refused as a profile, and goes into the present scene as a drop",
  PAUSED,
  async (page) => {
    const before = await runningScene(page);
    await paste(page, OUTLINE);
    await ready(page);
    assert.match(await page.textContent("#import-status"), /x turns back/);
    assert.equal(await page.isDisabled("#import-accept"), true);
    assert.equal(await page.isVisible("#import-read canvas"), true);

    await page.selectOption("#import-as", "drop");
    await page.selectOption("#import-into", "present");
    await ready(page);
    assert.match(await page.textContent("#import-y-axis-note"), /y points down/);
    const scene = await accept(page);
    assert.equal(scene.drops[0].polygon.length, 7);
    assert.deepEqual({ ...scene, drops: before.drops }, before);
  },
);

pageTest("what is ambiguous shows its control, and Cancel changes nothing", PAUSED, async (page) => {
  const before = await hash(page);
  await openTable(page, Buffer.from("z (\x83\xcam)\n1.5\n2.5\n1\n", "latin1"));
  assert.equal(await page.getAttribute("#import-spacing", "aria-invalid"), "true");
  assert.equal(await page.isVisible("#import-row"), false);
  await enter(page, "import-spacing", "soon");
  await page.waitForSelector("#import-status:has-text('`soon` is not')");
  await enter(page, "import-spacing", "2um");
  await page.waitForSelector("#import-y-unit[aria-invalid=true]");
  await enter(page, "import-encoding", "shift_jis");
  await page.waitForSelector("#import-accept:enabled");
  assert.match(await page.textContent("#import-y-unit-note"), /y is in µm/);
  await page.check("#import-all");
  assert.equal(await page.isVisible("#import-row"), true);

  await page.click("#import-cancel");
  assert.equal(await page.isVisible("#import"), false);
  assert.equal(await hash(page), before);
});

pageTest(
  "scenes and links of any name are not taken for tables, nor is a pasted formula",
  PAUSED,
  async (page) => {
    const scene =
      '// Run 2\n{"title": "Plain", "drops": [{"polygon": [\n[0.3, 0.2],\n[0.6, 0.2],\n[0.5, 0.5]]}]}';
    const files = {
      Plain: Buffer.from(scene, "utf16le"),
      Linked: dewet(scene.replace("Plain", "Linked"), "link", "-"),
    };
    for (const [name, content] of Object.entries(files)) {
      await page.setInputFiles("#file", {
        name: "a.txt",
        mimeType: "text/plain",
        buffer: Buffer.from(content),
      });
      await until(async () => (await title(page)) === name);
    }
    await unfold(page);
    await page.fill("#substrate", "");
    await paste(page, "0.2 + 0.01*sin(2*pi*x)");
    assert.equal(await page.inputValue("#substrate"), "0.2 + 0.01*sin(2*pi*x)");
    assert.equal(await page.locator("#import[open]").count(), 0);
  },
);

pageTest(
  "a million dropped points are read in a worker, and only a plot's worth come back",
  { ...PAUSED, before: interceptReplies },
  async (page) => {
    await page.evaluate(() => {
      replies.alter = ({ value }) => {
        window.pointsSent ??= value?.points;
      };
      const line = (_, k) => `${k / 100},${k === 123_457 ? 50 : Math.sin(k / 5000).toFixed(5)}\n`;
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Array.from({ length: 1e6 }, line).join("")], "long.txt"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
    await page.waitForSelector("#import-status:has-text('Reading')");
    await ready(page);
    assert.match(await page.textContent("#import-tolerance-note"), /of 1000000 points are kept/);
    const heights = await page.evaluate(() => pointsSent.map(([, y]) => y));
    assert.ok(heights.length <= 3000, `${heights.length}`);
    assert.equal(Math.max(...heights), 50);
  },
);

pageTest("a table of σ(θ) is known by its headings, and becomes the crystal", PAUSED, async (page) => {
  const table = "θ (°);γ (J/m²)\n0;1,2\n15;1,4\n30;1,4\n45;1,3\n";
  await openTable(page, Buffer.from(table), "gamma.csv");
  assert.match(await page.textContent("#import-symmetry-note"), /^θ runs from 0° to 45°, and is mirrored/);
  assert.match(await page.textContent("#import-result"), /in J\/m²: σ\(θ\) and its Wulff shape/);
  assert.equal(await page.isVisible("#import-level"), false);

  const upright = await picture(page, "#import-result canvas");
  await enter(page, "import-up", "45");
  await until(async () => (await picture(page, "#import-result canvas")) !== upright);
  assert.deepEqual(await accept(page), { ...printed(table, "--up", "45"), title: "gamma" });
});

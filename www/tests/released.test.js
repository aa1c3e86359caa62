/** The addresses that the second release answers. Change one of these only to correct a wrong result. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { blueBox, PAUSED, pageTest, runningScene, site, title, until } from "./harness.js";

const MANUAL = [
  "index",
  "problems",
  "page",
  "lectures",
  "scenes",
  "import",
  "check",
  "figures",
  "sweep",
  "python",
  "interfaces",
  "method",
  "accuracy",
  "architecture",
];
const OVERLAYS = ["start", "trails", "equilibrium", "angles", "levels", "wettability"];

/** The link that the release made of a preset, and the scene in it. */
function saved(preset) {
  const lines = readFileSync(new URL("../../tests/saved/second-presets.txt", import.meta.url), "utf8");
  const [, link, file] = lines.match(new RegExp(`^#preset=${preset} (\\S+) (.*)`, "m"));
  return { link, scene: JSON.parse(file) };
}

const go = (page, fragment) => page.evaluate((fragment) => location.assign(fragment), fragment);

test("the manual's pages and the schema are where they were", async () => {
  for (const path of ["manual/", ...MANUAL.map((name) => `manual/${name}.html`), "scene.schema.json"]) {
    assert.ok((await fetch(site.address + path)).ok, path);
  }
});

pageTest("a preset's address and a saved link open their scenes", PAUSED, async (page) => {
  for (const [fragment, { scene }] of [
    ["#preset=water-drop", saved("water-drop")],
    [saved("gold-film").link, saved("gold-film")],
  ]) {
    await go(page, fragment);
    await until(async () => (await title(page)) === scene.title);
    assert.deepEqual(await runningScene(page), scene);
  }
});

pageTest("each option of a link takes each of its values", PAUSED, async (page) => {
  const lists = [
    ["stretch", "#stretch", [1, 2, 5, 10, 20, 50, 100, 500]],
    ["speed", "#speed", [0.1, 0.25, 0.5, 1, 2, 4, 16]],
    ["compare", "#rival", ["vectorial", "sorted", "threshold", "front"]],
  ];
  const open = (option) => go(page, `#preset=parabola&${option}`);
  for (const [name, control, values] of lists) {
    for (const value of values) {
      await open(`${name}=${value}`);
      await until(async () => (await page.inputValue(control)) === String(value));
    }
  }
  const shown = () =>
    page.$$eval("#overlays :checked", (all) => all.map(({ id }) => id.replace("show-", "")));
  for (const names of [OVERLAYS, []]) {
    await open(`overlays=${names}`);
    await until(async () => String((await shown()).toSorted()) === String(names.toSorted()));
  }
  for (const [option, loops] of Object.entries({ loop: true, "loop=0": false, "loop=1": true })) {
    await open(option);
    await until(async () => (await page.isChecked("#looping")) === loops);
  }
  for (const theme of ["dark", "light"]) {
    await open(`theme=${theme}`);
    await until(async () => (await page.inputValue("#theme")) === theme);
  }
  for (const [option, hidesPanel] of Object.entries({
    lecture: true,
    "lecture=0": false,
    "lecture=1": true,
  })) {
    await open(option);
    await until(async () => (await page.isHidden("#wettability")) === hidesPanel);
  }
  assert.ok(await page.isHidden("#notice"));
});

pageTest(
  "an embedded stage is bare, and shows the view that its link asks for",
  { at: "?embed#preset=one-circle&view=0,1,0.45,0.8&overlays=", ...PAUSED },
  async (page) => {
    assert.ok(await page.isHidden("#wettability"));
    const { width } = await page.locator("#canvas").boundingBox();
    // The liquid starts from x = 0.25 to 0.75.
    const { left, right } = await blueBox(page);
    assert.deepEqual(
      [left, right].map((edge) => (edge / width).toFixed(2)),
      ["0.25", "0.75"],
    );
  },
);

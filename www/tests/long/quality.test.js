import assert from "node:assert/strict";
import axe from "axe-core";
import { hash, linkTo, PAUSED, pageTest, sceneInAddress, sleep, time, unfold, until } from "../harness.js";

for (const [width, height, colorScheme] of [
  [1440, 900, "light"],
  [1440, 900, "dark"],
  [390, 844, "light"],
  [390, 844, "dark"],
]) {
  pageTest(
    `axe finds no violation at ${width}×${height}, ${colorScheme}`,
    { viewport: { width, height }, colorScheme, ...PAUSED },
    async (page) => {
      await page.evaluate(axe.source);
      const check = async () => {
        const { passes, violations } = await page.evaluate(() => axe.run());
        assert.ok(passes.length > 10, `only ${passes.length} rules applied`);
        assert.deepEqual(
          violations.map((found) => [found.id, found.nodes[0].html]),
          [],
        );
      };
      await unfold(page);
      await page.keyboard.press("a");
      await page.fill("[id='tension.vl']", "1,5");
      await page.waitForSelector(".fault");
      await page.waitForSelector("#plots svg text");
      await check();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      for (const dialog of ["gallery", "help"]) {
        await page.click(`#open-${dialog}`);
        await check();
        await page.keyboard.press("Escape");
      }
      // The other theme, by the switch, with the lens's legend on show.
      await page.selectOption("#theme", colorScheme === "dark" ? "light" : "dark");
      await page.click("#lecture");
      await page.check("[value=lens]");
      await page.press("#canvas", "Enter");
      await page.waitForSelector("#lens-legend");
      await check();
    },
  );
}

pageTest("Tab reaches every control", PAUSED, async (page) => {
  await unfold(page);
  const count = await page.$$eval(
    "#app :is(button, select, summary, #canvas, input:not([type=radio]), :checked[type=radio])",
    (all) => all.filter((control) => control.checkVisibility() && !control.disabled).length,
  );
  await page.evaluate(
    "window.reached = new Set(); addEventListener('focusin', (event) => reached.add(event.target))",
  );
  for (let press = 0; press < count; press++) await page.keyboard.press("Tab");
  assert.ok(count > 40);
  assert.equal(await page.evaluate("reached.size"), count);
});

const countWork = (page) =>
  page.addInitScript(() => {
    window.work = 0;
    for (const [owner, name] of [
      [window, "requestAnimationFrame"],
      [window, "setTimeout"],
      [Worker.prototype, "postMessage"],
    ]) {
      const original = owner[name];
      owner[name] = function (...parameters) {
        // A hidden page gets no animation frames.
        if (name === "requestAnimationFrame" && document.hidden) return 0;
        window.work++;
        return original.apply(this, parameters);
      };
    }
  });

pageTest(
  "reduced motion starts paused, and a paused or hidden page does no work",
  { ...PAUSED, before: countWork },
  async (page) => {
    const isIdle = async () => {
      const before = await page.evaluate("work");
      await sleep(500);
      return (await page.evaluate("work")) === before;
    };
    const setHidden = (value) =>
      page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, value);
    await until(isIdle);
    assert.equal(await time(page), 0);
    await page.keyboard.press(" ");
    assert.ok(!(await isIdle()));
    await setHidden(true);
    await until(isIdle);
    const then = await time(page);
    await setHidden(false);
    await until(async () => (await time(page)) > then);
  },
);

pageTest(
  "the controls answer while a 3200 grid runs",
  { at: linkTo({ drops: [{ circle: { center: [0.5, 0.3], radius: 0.2 } }], grid: 3200 }) },
  async (page) => {
    await until(async () => (await time(page)) > 0);
    await page.fill("#wettability", "45");
    await until(async () => (await page.textContent("#wettability-value")) === "45°");
    await page.click("#play[aria-label=Pause]");
    assert.equal((await sceneInAddress(page)).grid, 3200);
  },
);

const cutOff = linkTo({ title: "Cut off", drops: [{ circle: { center: [0.5, 0.3], radius: 0.2 } }] }).slice(
  0,
  60,
);
pageTest("a cut-off link says so, and stays in the address", { at: cutOff }, async (page) => {
  await page.waitForSelector("#notice:has-text('is cut off')");
  await until(async () => (await time(page)) > 0);
  assert.equal(await hash(page), cutOff);
});

for (const death of ["close()", "setTimeout(() => { throw new Error('lost') })"]) {
  pageTest(
    `after ${death} in the worker, the page restarts it and keeps the scene`,
    { at: "#preset=pinning" },
    async (page) => {
      await page.fill("#wettability", "50");
      await until(async () => (await sceneInAddress(page)) && (await time(page)) > 0.002);
      const [address, then] = [await hash(page), await time(page)];
      await page.workers()[0].evaluate(`setTimeout(() => { ${death} })`);
      await page.waitForSelector("#notice:has-text('restarted')");
      assert.ok((await time(page)) >= then);
      await until(async () => (await time(page)) > then + 0.003);
      assert.deepEqual([await hash(page), await page.textContent("#wettability-value")], [address, "50°"]);
    },
  );
}

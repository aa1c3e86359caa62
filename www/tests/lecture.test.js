/** Lecture mode, the theme, looping, the lens's legend, and links that carry more than the scene. */
import assert from "node:assert/strict";
import {
  blueBox,
  dewet,
  drag,
  hash,
  linkTo,
  loaded,
  PAUSED,
  pageTest,
  picture,
  sceneInAddress,
  site,
  sleep,
  time,
  title,
  until,
} from "./harness.js";

const GLASS = { at: "#preset=water-on-glass", ...PAUSED };

/** A ball of radius 2 at (10, 10), in a domain 20 wide. */
const BALL = linkTo({
  domain: { width: 20, height: 20 },
  drops: [{ circle: { center: [10, 10], radius: 2 } }],
  method: "median",
});

const assertNear = (actual, expected, pixels = 3) =>
  assert.ok(Math.abs(actual - expected) <= pixels, `${actual} is not near ${expected}`);

async function copied(page, button) {
  await page.$eval(button, (element) => element.click());
  await page.waitForSelector("#notice:has-text('copied')");
  return page.evaluate(() => navigator.clipboard.readText());
}

const choices = (page) =>
  page.evaluate(() => ({
    overlays: [...document.querySelectorAll("#overlays :checked")].map(({ id }) => id.slice("show-".length)),
    speed: document.getElementById("speed").value,
    rival: document.getElementById("rival").value,
    loops: document.getElementById("looping").checked,
  }));
const USUAL = { overlays: ["start", "angles", "wettability"], speed: "1", rival: "", loops: false };

/** Notes the height on the screen of the last words that were drawn on the stage, in `window.typeSize`. */
const catchTypeSize = (page) =>
  page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (...parameters) {
      if (this.canvas.id === "canvas") window.typeSize = Number.parseFloat(this.font) * this.getTransform().a;
      fillText.apply(this, parameters);
    };
  });

pageTest(
  "lecture mode fills the screen, enlarges the type, and draws under the pointer",
  { ...GLASS, before: catchTypeSize },
  async (page) => {
    const sizes = async () => {
      await picture(page);
      return page.evaluate(() => [
        typeSize,
        ...["clock", "remarks", "scene-title"].map((id) =>
          Number.parseFloat(getComputedStyle(document.getElementById(id)).fontSize),
        ),
      ]);
    };
    const usual = await sizes();
    await page.keyboard.press("f");
    await page.waitForFunction(() => document.fullscreenElement);
    await until(async () => (await sizes()).every((size, index) => size > 1.5 * usual[index]));
    assert.ok(await page.isHidden("#panel"));

    await page.keyboard.press("a");
    await drag(page, [1200, 400], [1200, 400]);
    await until(async () => (await sceneInAddress(page))?.drops.length === 2);
    const { y } = await page.locator("#canvas").boundingBox();
    const isLiquid = await page.$eval(
      "#canvas",
      (canvas, y) => {
        const [red, , blue] = canvas.getContext("2d").getImageData(1200, y, 1, 1).data;
        return blue - red > 50;
      },
      400 - y,
    );
    assert.ok(isLiquid);

    await page.evaluate(() => document.exitFullscreen());
    await page.waitForSelector("#panel");
    await until(async () => String(await sizes()) === String(usual));
  },
);

pageTest(
  "the theme overrules the system's, and is in force before the page's modules are",
  GLASS,
  async (page) => {
    const stageIsDark = async () => {
      await picture(page);
      return page.$eval(
        "#canvas",
        (canvas) => canvas.getContext("2d").getImageData(550, 150, 1, 1).data[0] < 128,
      );
    };
    assert.ok(!(await stageIsDark()));
    await page.selectOption("#theme", "dark");
    await until(stageIsDark);

    let release;
    const isReleased = new Promise((resolve) => {
      release = resolve;
    });
    await page.route("**/assets/index*.js", (route) => isReleased.then(() => route.continue()));
    await page.reload({ waitUntil: "commit" });
    await page.waitForSelector("#play");
    assert.equal(
      await page.$eval("body", (body) => getComputedStyle(body).backgroundColor),
      "rgb(22, 28, 36)",
    );
    release();
    await loaded(page);
    assert.equal(await page.inputValue("#theme"), "dark");

    await page.selectOption("#theme", "");
    await until(async () => !(await stageIsDark()));
    await page.emulateMedia({ colorScheme: "dark" });
    await until(stageIsDark);
  },
);

const withoutFullscreenOrStorage = (page) =>
  page.addInitScript(() => {
    delete Element.prototype.requestFullscreen;
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("forbidden", "SecurityError");
      },
    });
  });
pageTest(
  "a link sets the theme and lecture mode, and both work with no storage and no Fullscreen API",
  { ...GLASS, at: `${GLASS.at}&theme=dark&lecture`, before: withoutFullscreenOrStorage },
  async (page) => {
    assert.equal(await page.getAttribute("html", "data-theme"), "dark");
    assert.ok(await page.isHidden("#panel"));
    await page.click("#toggle-panel");
    await page.selectOption("#theme", "light");
    assert.equal(await page.getAttribute("html", "data-theme"), "light");
    await page.keyboard.press("Escape");
    await page.click("#lecture:text('Lecture')");
    assert.equal((await page.locator("#canvas").boundingBox()).width, 1440);
    assert.ok(await page.isHidden("#notice"));
  },
);

const SMALL = { grid: 64, drops: [{ circle: { center: [0.5, 0.5], radius: 0.2 } }] };
for (const [ending, scene] of [
  ["its end", { ...SMALL, end: 0.002 }],
  ["rest", SMALL],
]) {
  pageTest(
    `a loop starts again at ${ending}, unless it is paused there`,
    { at: `${linkTo(scene)}&loop&speed=16` },
    async (page) => {
      await page.evaluate(() => {
        window.restarts = 0;
        const clock = document.getElementById("clock");
        new MutationObserver((changes) => {
          const isRestart = ({ addedNodes: [added], removedNodes: [removed] }) =>
            added.data === "t = 0" && removed.data !== "t = 0";
          restarts += changes.filter(isRestart).length;
        }).observe(clock, { childList: true });
      });
      await page.waitForFunction(() => restarts === 1);
      await until(async () => (scene.end ? (await time(page)) === scene.end : page.isVisible("#at-rest")));
      await page.$eval("#play[aria-label=Pause]", (button) => button.click());
      const before = await page.evaluate("restarts");
      await sleep(1400);
      assert.equal(await page.evaluate("restarts"), before);
    },
  );
}

pageTest(
  "a link's view is in the scene's units",
  { at: `${BALL}&view=7,17,8,12&overlays=`, ...PAUSED },
  async (page) => {
    const { width, height } = await page.locator("#canvas").boundingBox();
    const ball = await blueBox(page);
    assertNear(ball.left, 0.1 * width);
    assertNear(ball.right, 0.5 * width);
    assertNear((ball.top + ball.bottom) / 2, height / 2);
    assert.deepEqual((await choices(page)).overlays, []);
  },
);

pageTest(
  "a copied link and the embed code bring back what was on show, and the command opens them",
  GLASS,
  async (page) => {
    await page.check("#show-trails");
    await page.uncheck("#show-start");
    await page.selectOption("#speed", "4");
    await page.selectOption("#stretch", "2");
    await page.click("#zoom-out");
    await drag(page, [500, 400], [420, 460]);
    await page.check("#looping");
    await page.$eval("#rival", (select) =>
      Object.assign(select, { value: "threshold" }).dispatchEvent(new Event("change")),
    );
    await page.waitForSelector("#comparison");
    const [chosen, drop] = [await choices(page), await blueBox(page)];
    const link = await copied(page, "#copy-link");
    await page.click("#dismiss");
    const embedded = (await copied(page, "#copy-embed")).match(/src="(.*?)"/)[1].replaceAll("&amp;", "&");
    assert.equal(embedded, link.replace("#", "?embed#"));

    await page.goto("about:blank");
    await page.goto(`${link}).`);
    await page.waitForSelector("#comparison:has-text('threshold')");
    assert.deepEqual(await choices(page), chosen);
    const reopened = await blueBox(page);
    for (const edge of ["left", "right", "top", "bottom"]) assertNear(reopened[edge], drop[edge], 1);
    assert.match(await page.textContent("#scene-description"), /spreads/);
    assert.ok(await page.isHidden("#notice"));
    assert.equal(site.address + (await hash(page)), `${link}).`);
    assert.equal(dewet("", "link", link), dewet("", "link", GLASS.at));

    // A plain link leaves the choices alone, and one with options sets them all.
    await page.evaluate("location.hash = '#preset=sinusoid'");
    await until(async () => (await title(page)) === "Sinusoid");
    assert.deepEqual(await choices(page), chosen);
    await page.evaluate("location.hash = '#preset=parabola%26speed%3D2'");
    await until(async () => (await title(page)) === "Parabola");
    await page.waitForSelector("#comparison", { state: "hidden" });
    assert.deepEqual(await choices(page), { ...USUAL, speed: "2" });
  },
);

pageTest("each bad option is told of, as text, and the rest of the link holds", GLASS, async (page) => {
  for (const [option, words] of [
    ["view=1,0,0,1", /view: it needs four numbers/],
    ["view=0,1,,1", /view: it needs four numbers/],
    ["view=0,1e999,0,1", /view: it needs four numbers/],
    ["overlays=trails,<img>", /overlays: “<img>” is not one of start, trails/],
    ["speed=-1", /speed: “-1” is not one of 0.1/],
    ["compare=sorted", /compare: “sorted” is not one of median, front\./],
    ["theme=pink", /theme: “pink”/],
    ["sped=2", /“sped” is not one of .*speed/],
  ]) {
    await page.evaluate((fragment) => location.assign(fragment), `#preset=pinning&${option}&loop`);
    await until(async () => words.test(await page.textContent("#notice-text")));
    assert.equal(await title(page), "Pinning on a stripe");
    assert.deepEqual(await choices(page), { ...USUAL, loops: true });
    assert.ok((await blueBox(page)).width > 100, option);
  }
});

pageTest(
  "the legend has the colours that the lens draws",
  { ...GLASS, at: `${BALL}&overlays=` },
  async (page) => {
    const pixelsOf = (name) =>
      page.$eval(`#lens-legend .${name}`, (item) => {
        const wanted = String(getComputedStyle(item, "::before").borderTopColor.match(/\d+/g));
        const canvas = document.getElementById("canvas");
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let count = 0;
        for (let k = 0; k < data.length; k += 4)
          if (`${data[k]},${data[k + 1]},${data[k + 2]}` === wanted) count++;
        return count;
      });
    await page.keyboard.press("l");
    await page.waitForSelector("#lens-reading");
    assert.ok(await page.isHidden("#lens-legend"));
    const [ball, { y }] = [await blueBox(page), await page.locator("#canvas").boundingBox()];
    const before = [await pixelsOf("liquid"), await pixelsOf("vapour")];
    await page.mouse.move((ball.left + ball.right) / 2, y + ball.top);
    await page.waitForSelector("#lens-legend");
    const added = [(await pixelsOf("liquid")) - before[0], (await pixelsOf("vapour")) - before[1]];
    // On a smooth interface, each phase has about half of every shell.
    assert.ok(added[0] > 1000 && added[0] < 2 * added[1] && added[1] < 2 * added[0], String(added));
  },
);

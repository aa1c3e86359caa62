/** The page among a browser's habits and limits. Those of Firefox and WebKit are imitated here. */
import assert from "node:assert/strict";
import {
  changesPicture,
  drag,
  hash,
  linkTo,
  loaded,
  PAUSED,
  pageTest,
  picture,
  runningScene,
  saved,
  sceneInAddress,
  site,
  sleep,
  time,
  touch,
  unfold,
  until,
} from "./harness.js";

const GLASS = { at: "#preset=water-on-glass", ...PAUSED };
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

pageTest("coming Back shows no choice that is not in effect", GLASS, async (page) => {
  await unfold(page);
  await page.selectOption("#speed", "16");
  await page.check("[value=add]");
  await page.selectOption("#rival", "threshold");
  await page.goto("about:blank");
  await page.goBack();
  await loaded(page);
  const shown = [
    await page.inputValue("#speed"),
    await page.isChecked("[value=add]"),
    await page.inputValue("#rival"),
  ];
  assert.deepEqual(shown, ["1", false, ""]);
  const controls = await page.$$eval("input, select", (all) =>
    all.map((control) => [control.id, control.getAttribute("autocomplete")]),
  );
  assert.ok(controls.length > 30);
  assert.deepEqual(
    controls.filter(([, autocomplete]) => autocomplete !== "off"),
    [],
  );
});

pageTest(
  "controls keep their values when WebKit resets them in a page that it has cached",
  GLASS,
  async (page) => {
    await page.check("[value=add]");
    await page.check("#show-trails");
    const [before, after] = await page.$$eval("input:not([type=file])", (inputs) => {
      const read = () => inputs.map(({ id, value, checked }) => [id, value, checked]);
      const before = read();
      dispatchEvent(new PageTransitionEvent("pagehide", { persisted: true }));
      for (const input of inputs) {
        if (["radio", "checkbox"].includes(input.type)) input.checked = input.defaultChecked;
        else input.value = input.defaultValue;
      }
      return [before, read()];
    });
    assert.ok(before.length > 20);
    assert.deepEqual(after, before);
  },
);

pageTest(
  "Space pauses after a click on any control, and works one that was reached by Tab",
  {},
  async (page) => {
    const isPlaying = async () => (await page.getAttribute("#play", "aria-label")) === "Pause";
    await page.click("#open-gallery");
    await page.click("text=Lotus leaf");
    await page.waitForSelector("#scene-title:text('Lotus leaf')");
    await page.keyboard.press(" ");
    assert.deepEqual([await isPlaying(), await page.isVisible("#gallery")], [false, false]);
    for (const control of ["#reset", "#show-trails", "#series summary"]) {
      const wasPlaying = await isPlaying();
      await page.click(control);
      await page.keyboard.press(" ");
      assert.equal(await isPlaying(), !wasPlaying, control);
    }
    assert.deepEqual([await page.isChecked("#show-trails"), await page.isVisible("#plots")], [true, true]);
    await page.click("#show-start");
    await page.keyboard.press("Tab");
    await page.keyboard.press(" ");
    assert.deepEqual([await page.isChecked("#show-trails"), await isPlaying()], [false, true]);
  },
);

async function assertOnScreen(page, selector) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  const screen = page.viewportSize();
  assert.ok(
    x >= 0 && y >= 0 && x + width <= screen.width && y + height <= screen.height,
    `${selector}: ${[x, y, width, height]}`,
  );
}

pageTest(
  "on a phone, a notice is on screen however far the page is scrolled",
  { ...GLASS, ...PHONE },
  async (page) => {
    await unfold(page);
    await page.tap("#copy-embed");
    await page.waitForSelector("#notice:has-text('copied')");
    await assertOnScreen(page, "#notice");
  },
);

const polygon = Array.from({ length: 400 }, (_, k) => [
  0.5 + 0.2 * Math.cos(k / 64),
  0.5 + 0.2 * Math.sin(k / 64),
]);
const longLink = linkTo({ drops: [{ polygon }] });
pageTest(
  "with no clipboard, a long link is offered from its start, and selected whole",
  {
    at: longLink,
    ...PAUSED,
    ...PHONE,
    before: (page) => page.addInitScript("delete Navigator.prototype.clipboard"),
  },
  async (page) => {
    await page.tap("#copy-link");
    await page.waitForSelector("#notice:has-text('by hand')");
    await assertOnScreen(page, "#notice");
    assert.equal(await page.$eval("#notice-text", (text) => text.scrollTop), 0);
    assert.equal(await page.evaluate("String(getSelection())"), site.address + longLink);
  },
);

pageTest("a pinch with Add chosen zooms, and paints nothing", { ...GLASS, ...PHONE }, async (page) => {
  await page.tap("[value=add]");
  await changesPicture(page, () =>
    touch(
      page,
      [[60, 250]],
      [[58, 250]],
      [
        [58, 250],
        [160, 250],
      ],
      [
        [30, 250],
        [190, 250],
      ],
    ),
  );
  assert.equal((await runningScene(page)).drops.length, 1);
  assert.deepEqual([await hash(page), await page.isDisabled("#undo")], [GLASS.at, true]);
});

pageTest(
  "a trackpad's pinch has ten times the wheel's gain, but Ctrl and a notch do not",
  GLASS,
  async (page) => {
    const after = async (...events) => {
      await page.keyboard.press("0");
      await picture(page);
      await page.$eval(
        "#canvas",
        (canvas, events) => {
          const { x, y, width, height } = canvas.getBoundingClientRect();
          for (const event of events) {
            canvas.dispatchEvent(
              new WheelEvent("wheel", { ...event, clientX: x + width / 2, clientY: y + height / 2 }),
            );
          }
        },
        events,
      );
      await picture(page);
      // The drop's width, well above the floor, which is the zoom.
      return page.$eval("#canvas", (canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, 0.7 * canvas.height);
        const columns = new Set();
        for (let k = 0; k < data.length; k += 4)
          if (data[k + 2] - data[k] > 80) columns.add((k / 4) % canvas.width);
        return columns.size;
      });
    };
    const fitted = await after();
    const zoom = async (event) => (await after(event)) / fitted;
    const [wheel, pinch, notch] = [
      await zoom({ deltaY: -100 }),
      await zoom({ deltaY: -10, ctrlKey: true }),
      await zoom({ deltaY: -100, ctrlKey: true }),
    ];
    assert.ok(wheel > 1.2 && Math.abs(pinch - wheel) < 0.01 && notch < 1.51, `${[wheel, pinch, notch]}`);
  },
);

for (const language of ["C", "en-US@posix"]) {
  const before = (page) =>
    page.addInitScript(`Object.defineProperty(navigator, "language", { value: "${language}" })`);
  pageTest(
    `plots and the study work with the language ${language}`,
    { at: "#preset=parabola", ...PAUSED, before },
    async (page) => {
      await unfold(page);
      await page.click("#study");
      await page.waitForSelector("#study-plot svg text");
      assert.ok((await page.locator("#plots svg text").count()) > 4);
    },
  );
}

/** As in WebKit, a write to the history throws after 100. It also throws while `isRefusing` is set. */
const limitHistory = (page) =>
  page.addInitScript(() => {
    window.writes = 0;
    for (const name of ["pushState", "replaceState"]) {
      const original = history[name];
      history[name] = (...parameters) => {
        if (++window.writes > 100 || window.isRefusing) throw new DOMException("too many", "SecurityError");
        original.apply(history, parameters);
      };
    }
  });

pageTest(
  "the address keeps up with a flood of undos, and with a browser that refuses it",
  { ...GLASS, before: limitHistory },
  async (page) => {
    await page.fill("#wettability", "60");
    await until(() => sceneInAddress(page));
    await page.evaluate(async () => {
      for (let press = 0; press < 121; press++) {
        const button = document.getElementById(press % 2 ? "redo" : "undo");
        button.click();
        for (const start = Date.now(); !button.disabled && Date.now() < start + 1000; )
          await new Promise(setTimeout);
      }
    });
    await until(async () => (await hash(page)) === GLASS.at);
    const writes = await page.evaluate("isRefusing = true; writes");
    await page.click("#redo");
    await until(async () => (await page.evaluate("writes")) > writes);
    await page.evaluate("isRefusing = false");
    await until(async () => (await sceneInAddress(page))?.tension.vs === "1.5");
  },
);

pageTest(
  "an embedded page leaves its host's history alone, and waits while out of view",
  {},
  async (page) => {
    await page.route("**/host", (route) =>
      route.fulfill({
        contentType: "text/html",
        body: `<link rel="icon" href="icon.svg"><iframe src="./?embed${GLASS.at}" width="720" height="540"></iframe><p style="height: 5000px">`,
      }),
    );
    await page.goto(`${site.address}host`);
    const [, frame] = page.frames();
    await until(async () => (await time(frame)) > 0);
    const entries = await page.evaluate("history.length");
    await frame.check("[value=add]");
    await drag(page, [80, 200], [140, 200]);
    await until(async () => (await sceneInAddress(frame))?.drops.length === 2);
    assert.equal(await page.evaluate("history.length"), entries);

    await page.evaluate("scrollTo(0, 3000)");
    let then;
    await until(async () => {
      then = await time(frame);
      await sleep(500);
      return (await time(frame)) === then;
    });
    await page.evaluate("scrollTo(0, 0)");
    await until(async () => (await time(frame)) > then);
  },
);

pageTest(
  "a recording stops, and is saved, at the scene's end",
  { at: "#preset=parabola", ...PAUSED },
  async (page) => {
    await page.selectOption("#speed", "4");
    const video = await saved(page, "#record");
    assert.ok(video.length > 5000, `${video.length} bytes`);
    assert.deepEqual([await time(page), await page.textContent("#record")], [0.002, "Record video"]);
  },
);

const recordNothing = (page) =>
  page.addInitScript(() => {
    Object.defineProperty(BlobEvent.prototype, "data", { value: new Blob() });
  });
pageTest(
  "a recorder that gives nothing is reported, and no file is saved",
  { ...GLASS, before: recordNothing },
  async (page) => {
    const downloads = [];
    page.on("download", (download) => downloads.push(download));
    await unfold(page);
    await page.click("#record");
    await until(async () => (await time(page)) > 0);
    await page.click("#record");
    await page.waitForSelector("#notice:has-text('recorded nothing')");
    assert.deepEqual(downloads, []);
  },
);

/** Firefox and WebKit report an error if a size changes while observers are told. This reports any such change. */
const forbidResizingInObservers = (page) =>
  page.addInitScript(() => {
    const sizes = () =>
      [...document.querySelectorAll("canvas")].map(({ width, height }) => [width, height]).join();
    window.observations = 0;
    window.ResizeObserver = class extends ResizeObserver {
      constructor(callback) {
        super((...parameters) => {
          const before = sizes() + document.body.textContent;
          callback(...parameters);
          if (sizes() + document.body.textContent !== before) throw new Error("resized in a ResizeObserver");
          window.observations++;
        });
      }
    };
  });
pageTest(
  "opening the plots and the Wulff shape resizes nothing from inside an observer",
  { ...GLASS, before: forbidResizingInObservers },
  async (page) => {
    const before = await page.evaluate("observations");
    await page.click("#series summary");
    await page.click("#material summary");
    await page.waitForSelector("#kernel-caption:has-text('cells')");
    await page.setViewportSize({ width: 700, height: 900 });
    await until(() => page.$eval("#wulff", (canvas) => canvas.width > 600));
    assert.ok((await page.evaluate("observations")) > before);
  },
);

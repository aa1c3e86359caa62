/** The address, the undo list, the timeline and the run stay one scene's, in whatever order things come. */
import assert from "node:assert/strict";
import {
  changesPicture,
  choosePreset,
  delayReplies,
  drag,
  dropFile,
  enter,
  fillGallery,
  hash,
  interceptReplies,
  linkTo,
  PAUSED,
  pageTest,
  picture,
  rowsOf,
  runningScene,
  saved,
  sceneInAddress,
  series,
  sleep,
  takeSteps,
  time,
  title,
  unfold,
  until,
} from "./harness.js";

const GLASS = { at: "#preset=water-on-glass", ...PAUSED, before: interceptReplies };
const DROP = { drops: [{ circle: { center: [0.5, 0.25], radius: 0.15 } }] };

async function setGrid(page, grid) {
  await enter(page, "grid", String(grid));
  await until(async () => (await sceneInAddress(page))?.grid === grid);
}

pageTest("a refused file changes nothing, and the next edit is kept", GLASS, async (page) => {
  const drops = [{ circle: { center: [0.5, 0.25], radius: 0.1 } }];
  await dropFile(page, JSON.stringify({ drops, method: "vectorial", dt: 0.03 }));
  await page.waitForSelector("#notice:has-text('too large')");
  await page.fill("#wettability", "60");
  await until(async () => (await sceneInAddress(page))?.tension.vs === "1.5");
  assert.deepEqual(await runningScene(page), await sceneInAddress(page));
  assert.equal(await title(page), "Water on glass");
});

/** Makes the workers die on the next `count` messages that the page sends them. */
const killWorkers = (page, count) =>
  page.evaluate((count) => {
    const { postMessage } = Worker.prototype;
    let left = count;
    Worker.prototype.postMessage = function (message) {
      if (message.module || left-- <= 0) postMessage.call(this, message);
      else setTimeout(() => this.dispatchEvent(new ErrorEvent("error")));
    };
  }, count);

pageTest("an edit outlives the worker that it was sent to", GLASS, async (page) => {
  await takeSteps(page, 2);
  const then = await time(page);
  await killWorkers(page, 1);
  await page.fill("#wettability", "60");
  await until(async () => (await sceneInAddress(page))?.tension.vs === "1.5");
  assert.equal(await time(page), then);
});

pageTest("an edit that kills two workers is refused, and the scene is kept", GLASS, async (page) => {
  await killWorkers(page, 2);
  await page.fill("#wettability", "60");
  assert.match(await page.textContent("#wettability ~ .fault"), /stopped unexpectedly/);
  await takeSteps(page, 1);
  assert.deepEqual([await hash(page), (await runningScene(page)).tension.vs], [GLASS.at, "1.87"]);
});

pageTest(
  "undoing a stroke brings back the whole of the earlier run, and redo the later",
  GLASS,
  async (page) => {
    const record = async () => ({ series: await series(page), picture: await picture(page) });
    await takeSteps(page, 4);
    const first = await record();
    await page.keyboard.press("a");
    await drag(page, [120, 250], [260, 250]);
    await page.keyboard.press("m");
    await until(async () => (await sceneInAddress(page))?.drops.length === 2);
    await takeSteps(page, 2);
    const second = await record();
    assert.deepEqual([first.series.length, second.series.length], [5, 3]);
    for (const [button, run] of [
      ["#undo", first],
      ["#redo", second],
    ]) {
      await page.click(button);
      assert.deepEqual(await series(page), run.series);
      assert.ok((await picture(page)) === run.picture, `the picture after ${button}`);
    }
  },
);

pageTest("undoing an edit of a running scene leaves the liquid where it is", GLASS, async (page) => {
  await page.fill("#wettability", "60");
  await takeSteps(page, 3);
  const then = await time(page);
  await page.click("#undo");
  await until(async () => (await hash(page)) === GLASS.at);
  assert.deepEqual([await time(page), (await series(page)).length], [then, 4]);
});

pageTest("Reset, pressed before an edit is answered, resets the edited scene", GLASS, async (page) => {
  await takeSteps(page, 1);
  await delayReplies(page, 150);
  await page.fill("#wettability", "60");
  await page.keyboard.press("r");
  await until(async () => (await time(page)) === 0 && (await sceneInAddress(page)));
  assert.equal((await runningScene(page)).tension.vs, "1.5");
  assert.equal(await page.textContent("#wettability-value"), "60°");
});

pageTest("edits that are still on their way do not land on the next scene", GLASS, async (page) => {
  await delayReplies(page, 300);
  await page.fill("[id='tension.vl']", "2");
  await page.$eval("#wettability", (slider) => {
    for (const value of [50, 60]) {
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
    }
  });
  await dropFile(page, JSON.stringify({ ...DROP, title: "Next" }));
  await until(async () => (await title(page)) === "Next");
  await runningScene(page);
  assert.deepEqual((await runningScene(page)).tension, { vl: "1", ls: "1", vs: "1" });
});

pageTest(
  "an edit can be undone though the one before it changed nothing",
  { ...GLASS, at: "#preset=parabola" },
  async (page) => {
    await unfold(page);
    await page.focus("#end");
    await page.keyboard.press("End");
    await page.keyboard.type("0");
    await sleep(700);
    await page.keyboard.type("5");
    await until(async () => (await sceneInAddress(page))?.end === 0.00205);
    await page.click("#undo");
    await until(async () => (await page.inputValue("#end")) === "0.002");
    assert.equal(await hash(page), "#preset=parabola");
  },
);

pageTest("undo takes back a refused value too", GLASS, async (page) => {
  await unfold(page);
  await setGrid(page, 200);
  await enter(page, "dt", "1e-9");
  await page.waitForSelector("#dt + .fault");
  await page.click("#undo");
  await until(async () => (await page.inputValue("#grid")) === "400");
  assert.deepEqual([await page.inputValue("#dt"), await page.locator(".fault").count()], ["", 0]);
});

pageTest(
  "Back does not bring back edits that were undone",
  { ...GLASS, at: "#preset=pinning" },
  async (page) => {
    await page.evaluate((address) => location.assign(address), GLASS.at);
    await until(async () => (await title(page)) === "Water on glass");
    await unfold(page);
    await setGrid(page, 200);
    await page.fill("#wettability", "60");
    await until(async () => (await sceneInAddress(page))?.tension.vs === "1.5");
    await page.click("#undo");
    await page.click("#undo");
    await until(async () => (await hash(page)) === GLASS.at);
    await page.evaluate("history.back()");
    await sleep(600);
    assert.deepEqual([await hash(page), (await runningScene(page)).grid], [GLASS.at, 400]);
    await page.evaluate("history.back()");
    await until(async () => (await title(page)) === "Pinning on a stripe");
  },
);

pageTest("Back, pressed before an edit is answered, keeps the way forward", GLASS, async (page) => {
  await unfold(page);
  await setGrid(page, 200);
  await delayReplies(page, 300);
  await page.fill("#wettability", "60");
  await page.evaluate("history.back()");
  await until(async () => (await page.inputValue("#grid")) === "400");
  assert.deepEqual([await hash(page), (await runningScene(page)).tension.vs], [GLASS.at, "1.87"]);
  await page.evaluate("history.forward()");
  await until(async () => (await page.inputValue("#grid")) === "200");
});

pageTest("a step straight after two scrubs starts from the second", GLASS, async (page) => {
  await takeSteps(page, 6);
  await delayReplies(page, 100);
  await page.$eval("#timeline", (slider) => {
    for (const value of [4, 1]) {
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
    }
    document.getElementById("step").click();
  });
  await until(async () => (await page.getAttribute("#timeline", "max")) !== "6");
  assert.deepEqual(
    (await series(page)).map((row) => row.steps),
    [0, 1, 2],
  );
});

pageTest("a step whose reply comes after Pause is dropped, by the worker too", GLASS, async (page) => {
  await page.selectOption("#speed", "16");
  await delayReplies(page, 100);
  await page.click("#play");
  await until(async () => (await time(page)) > 0);
  const paused = await page.evaluate(async () => {
    await new Promise((resolve) => setTimeout(resolve, 30));
    document.getElementById("play").click();
    return Number(document.getElementById("timeline").max);
  });
  const rows = await series(page);
  assert.equal(rows.length, paused + 1);
  assert.equal(rowsOf(await saved(page, "#save-outline"))[0].time, rows.at(-1).time);
});

/** Where the run and its rival are, to the last digit. */
async function exactState(page) {
  await picture(page);
  return [String(await saved(page, "#save-outline")), await page.textContent("#comparison")];
}

for (const [method, rival] of [
  ["median", "threshold"],
  ["threshold", "vectorial"],
  ["vectorial", "front"],
]) {
  const at = linkTo({ ...DROP, tension: { vs: 1.5 }, grid: 200, method });
  pageTest(
    `${method} beside ${rival} replays exactly after a scrub, and after losing its worker`,
    { at, ...PAUSED },
    async (page) => {
      await unfold(page);
      await page.selectOption("#rival", rival);
      await page.waitForSelector("#comparison");
      await takeSteps(page, 6);
      const first = await exactState(page);
      assert.match(first[1], /is 0\.\d+|is \d\.\d+e-/);
      await page.fill("#timeline", "2");
      await takeSteps(page, 2);
      await page.workers()[0].evaluate("setTimeout(close)");
      await page.waitForSelector("#notice:has-text('restarted')");
      await takeSteps(page, 2);
      assert.deepEqual(await exactState(page), first);
    },
  );
}

pageTest("a tension that is 0/0 at one point of the floor is drawn and run", GLASS, async (page) => {
  const formula = "1 + 0.2*sin(20*(x-0.3))/(20*(x-0.3))";
  await unfold(page);
  await changesPicture(page, () => enter(page, "tension.ls", formula));
  await changesPicture(page, () => takeSteps(page, 1));
  assert.equal((await runningScene(page)).tension.ls, formula);
});

pageTest("a study's results go when its scene does", { ...GLASS, at: "#preset=parabola" }, async (page) => {
  await unfold(page);
  await page.selectOption("#finest", "200");
  await page.click("#study");
  await page.waitForSelector("#study-status:has-text('Fitted order')");
  await fillGallery(page);
  await choosePreset(page, "Lotus leaf");
  await until(async () => (await title(page)) === "Lotus leaf");
  assert.ok(await page.isHidden("#study-table"));
  assert.ok(await page.isHidden("#study-plot"));
  assert.ok(await page.isDisabled("#study-csv"));
  assert.equal(await page.textContent("#study-status"), "");
});

for (const bad of ["NaN", "Infinity"]) {
  pageTest(`drawing survives ${bad} in what the solver sends`, GLASS, async (page) => {
    await unfold(page);
    await page.evaluate((bad) => {
      const spoil = (value) => {
        if (value instanceof Float32Array) value.fill(bad, 2, 4);
        else if (Array.isArray(value?.[0]) && typeof value[0][0] === "number") value[0].fill(bad);
        else if (value?.constructor === Object || Array.isArray(value)) {
          for (const [key, inner] of Object.entries(value)) {
            if (["energy", "predicted"].includes(key)) value[key] = bad;
            else if (key !== "scene") spoil(inner);
          }
        }
      };
      replies.alter = spoil;
    }, Number(bad));
    await dropFile(page, JSON.stringify({ ...DROP, title: "Spoilt" }));
    await until(async () => (await title(page)) === "Spoilt");
    await takeSteps(page, 2);
    await picture(page);
    const bluePixels = await page.$eval("#canvas", (canvas) => {
      const { data } = canvas.getContext("2d").getImageData(canvas.width / 2, 0, 1, canvas.height);
      return data.filter((red, index) => index % 4 === 0 && data[index + 2] - red > 80).length;
    });
    assert.ok(bluePixels > 100, `the drop is ${bluePixels} pixels high`);
  });
}

pageTest(
  "a part of the page that fails does not stop the others",
  { ...GLASS, at: "#preset=parabola", expectsErrors: true, waitsForScene: true },
  async (page) => {
    await unfold(page);
    await page.$eval("#wulff", (canvas) => {
      canvas.getContext = () => {
        throw new Error("out of canvas memory");
      };
    });
    await page.selectOption("#finest", "200");
    await page.click("#study");
    await page.waitForSelector("#study-rows tr");
    await page.fill("#wettability", "60");
    await until(() => sceneInAddress(page));
    assert.ok(await page.isHidden("#study-table"));
    assert.equal(await page.locator(".fault").count(), 0);
  },
);

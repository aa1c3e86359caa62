/** The scenario in the Firefox that `FIREFOX` names; build.sh sets that. */
import puppeteer from "puppeteer-core";
import { testScenario, WINDOW } from "./scenario.js";

const firefox = await puppeteer.launch({
  browser: "firefox",
  executablePath: process.env.FIREFOX,
  defaultViewport: WINDOW,
  extraPrefsFirefox: {
    // The site is at a bare address, so with no names to look up Firefox can reach nothing else.
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
  },
});
const page = await firefox.newPage();

await testScenario({
  open: (address) => page.goto(address),
  reload: () => page.reload(),
  back: () => page.goBack(),
  evaluate: (action, ...parameters) => page.evaluate(action, ...parameters),
  click: (selector) => page.click(selector),
  type: (text) => page.keyboard.type(text),
  async shortcut(key) {
    const modifier = process.platform === "darwin" ? "Meta" : "Control";
    await page.keyboard.down(modifier);
    await page.keyboard.press(key);
    await page.keyboard.up(modifier);
  },
  async drag(from, to) {
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 4 });
    await page.mouse.up();
  },
  close: () => firefox.close(),
});

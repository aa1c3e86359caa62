/** The scenario in WebKitGTK, by plain WebDriver. `./build.sh test-webkit` gives it a display and a bus. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { testScenario, until, WINDOW } from "./scenario.js";

/** WebDriver's code for the key. */
const CONTROL = "\uE009";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const port = await freePort();
const driver = spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], {
  env: { ...process.env, LANG: "en_US.UTF-8" },
  stdio: "ignore",
});
process.on("exit", () => driver.kill());

async function request(method, path, body) {
  const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
  return value;
}

await until("the driver listens", () => request("GET", "/status").catch(() => false));
const { sessionId } = await request("POST", "/session", {
  capabilities: { alwaysMatch: { timeouts: { script: 120_000 } } },
});
const send = (command, body = {}) => request("POST", `/session/${sessionId}/${command}`, body);
await send("window/rect", WINDOW);

const keys = (...actions) => send("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
const keyDown = (value) => ({ type: "keyDown", value });
const keyUp = (value) => ({ type: "keyUp", value });

await testScenario({
  open: (url) => send("url", { url }),
  reload: () => send("refresh"),
  back: () => send("back"),
  evaluate: (action, ...args) => send("execute/sync", { script: `return (${action})(...arguments)`, args }),
  async click(selector) {
    const element = await send("element", { using: "css selector", value: selector });
    await send(`element/${Object.values(element)[0]}/click`);
  },
  type: (text) => keys(...[...text].flatMap((key) => [keyDown(key), keyUp(key)])),
  shortcut: (key) => keys(keyDown(CONTROL), keyDown(key), keyUp(key), keyUp(CONTROL)),
  async drag(from, to) {
    const actions = [
      { type: "pointerMove", ...from },
      { type: "pointerDown", button: 0 },
      { type: "pointerMove", ...to, duration: 100 },
      { type: "pointerUp", button: 0 },
    ];
    await send("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  },
  async close() {
    await request("DELETE", `/session/${sessionId}`).finally(() => driver.kill());
  },
});

/** Headless Chrome and a static server on loopback, for the tests, the benchmark and the screenshots. */
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { chromium } from "playwright-core";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".gif": "image/gif",
  ".png": "image/png",
};

/** @returns {Promise<import("playwright-core").Browser>} The browser that `CHROME` names; build.sh sets that. */
export function launch() {
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
  ];
  return chromium.launch({ executablePath: process.env.CHROME, args });
}

/**
 * Serves a folder from a sub-path, with no special headers.
 * @param {string} folder
 * @returns {Promise<{ address: string, sent: Map<string, Buffer>, withheld: RegExp | undefined, close(): void }>}
 */
export async function serve(folder) {
  const prefix = "/some/sub-path/";
  const server = createServer(async (request, response) => {
    const path = normalize(request.url.split("?")[0]);
    const name = path.replace(/\/$/, "/index.html").slice(prefix.length);
    const isServed = path.startsWith(prefix) && !site.withheld?.test(name);
    const body = isServed && (await readFile(join(folder, name)).catch(() => undefined));
    if (body) site.sent.set(name, body);
    response
      .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" })
      .end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const site = {
    address: `http://127.0.0.1:${server.address().port}${prefix}`,
    sent: new Map(),
    withheld: undefined,
    close: () => server.close().closeAllConnections(),
  };
  return site;
}

/** It needs the site as it is published, so `./build.sh verify` runs it. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const dist = fileURLToPath(new URL("../../dist", import.meta.url));

// The manual's pages are separate documents.
test("all that the page can load is at most 1.3 MB gzipped, with one module", (context) => {
  const files = readdirSync(dist, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((file) => !file.startsWith(join(dist, "manual", "/")));
  assert.equal(files.filter((file) => file.endsWith(".wasm")).length, 1);
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  context.diagnostic(`${bytes} bytes`);
  assert.ok(bytes <= 1_300_000, `${bytes} bytes`);
});

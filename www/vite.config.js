import { readFileSync, statSync } from "node:fs";
import { defineConfig } from "vite";
import { manualFiles } from "./manual/pages.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const VERSION = read("../Cargo.toml").match(/^version = "(.*)"/m)[1];

/** `<!-- include NAME -->` stands for that file of `parts`, and `{{version}}` for the crate's version. */
const assembled = (html) =>
  html
    .replaceAll(/<!-- include (\S+) -->/g, (_, name) => assembled(read(`parts/${name}`)))
    .replaceAll("{{version}}", VERSION);
const htmlParts = { name: "html-parts", transformIndexHtml: { order: "pre", handler: assembled } };

const manual = {
  name: "manual",
  generateBundle() {
    for (const [name, source] of manualFiles(VERSION)) {
      this.emitFile({ type: "asset", fileName: `manual/${name}`, source });
    }
  },
};

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: "./",
  plugins: [htmlParts, manual],
  define: { SOLVER_BYTES: statSync(new URL("generated/solver/solver_bg.wasm", import.meta.url)).size },
  worker: { format: "es", rolldownOptions: { output: { entryFileNames: "assets/worker-[hash].js" } } },
  build: { target: "es2022", modulePreload: { polyfill: false } },
});

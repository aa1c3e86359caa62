import { readFileSync, statSync } from "node:fs";
import { defineConfig } from "vite";
import { manualFiles } from "./manual/pages.js";

/**
 * As it loads, uPlot makes a number format for `navigator.language`, and throws if that is `C` or
 * `en-US@posix`. The page formats its own numbers, so uPlot is given a fixed language.
 */
const fixedPlotLanguage = {
  name: "fixed-plot-language",
  transform(code, id) {
    if (!id.endsWith("/uPlot.esm.js")) return;
    if (!code.includes("nav.language")) this.error("uPlot has changed: see how it reads the language now");
    return code.replaceAll("nav.language", '"en-US"');
  },
};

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
  plugins: [htmlParts, fixedPlotLanguage, manual],
  define: { SOLVER_BYTES: statSync(new URL("generated/solver/solver_bg.wasm", import.meta.url)).size },
  worker: { format: "es", rolldownOptions: { output: { entryFileNames: "assets/worker-[hash].js" } } },
  build: { target: "es2022", modulePreload: { polyfill: false } },
});

import { statSync } from "node:fs";
import { defineConfig } from "vite";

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

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: "./",
  plugins: [fixedPlotLanguage],
  define: { SOLVER_BYTES: statSync(new URL("generated/solver/solver_bg.wasm", import.meta.url)).size },
  worker: { format: "es", rolldownOptions: { output: { entryFileNames: "assets/worker-[hash].js" } } },
  build: { target: "es2022", modulePreload: { polyfill: false } },
});

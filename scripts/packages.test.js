/** Tries each package outside the checkout. It takes several minutes, so it runs by `./build.sh test-packages`. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch, serve } from "./browser.js";

const root = process.cwd();
const VERSION = readFileSync("Cargo.toml", "utf8").match(/^version = "(.*)"/m)[1];
const outside = mkdtempSync(join(tmpdir(), "dewet-"));
after(() => rmSync(outside, { recursive: true }));
// So that pip's builds share their dependencies.
process.env.CARGO_TARGET_DIR = join(outside, "target");

const run = (cwd, command, ...parameters) =>
  execFileSync(command, parameters, { cwd, stdio: ["ignore", "pipe", "inherit"] }).toString();

function installsAndRuns(name, ...source) {
  run(
    outside,
    "cargo",
    "install",
    "--quiet",
    "--locked",
    "--debug",
    "--root",
    name,
    "--target-dir",
    "target",
    ...source,
  );
  assert.equal(
    JSON.parse(run(outside, join(outside, name, "bin/dewet"), "run", "sinusoid", "--json")).time,
    0.004,
  );
}

async function waitInPage(folder, condition) {
  const [browser, site] = [await launch(), await serve(folder)];
  try {
    const page = await browser.newPage();
    await page.goto(site.address);
    await page.waitForFunction(condition);
  } finally {
    await browser.close();
    site.close();
  }
}

test("cargo install from the packaged crate", () => {
  run(root, "cargo", "package", "--quiet", "--no-verify", "--allow-dirty", "--target-dir", outside);
  const crate = readdirSync(join(outside, "package")).find((name) => name.endsWith(".crate"));
  run(outside, "tar", "xf", join("package", crate));
  installsAndRuns("from-crate", "--path", crate.replace(".crate", ""));
});

test("cargo install from a git URL", () => installsAndRuns("from-git", "--git", pathToFileURL(root).href));

/** A new virtual environment with these installed, as its interpreter. */
function pythonWith(name, ...requirements) {
  const python = join(outside, name, "bin/python");
  run(outside, "python3", "-m", "venv", name);
  run(outside, python, "-m", "pip", "install", "--quiet", "--no-cache-dir", ...requirements);
  return python;
}

const DROP_HEIGHT = `import dewet, importlib.metadata
assert dewet.__version__ == importlib.metadata.version("dewet")
simulation = dewet.Simulation("water-drop")
simulation.run()
print(round(simulation.measurements()["bodies"][0]["height"], 3))`;

test("pip install from a git URL", () => {
  const python = pythonWith("python-from-git", `git+${pathToFileURL(root).href}`);
  assert.equal(run(outside, python, "-c", DROP_HEIGHT), "1.504\n");
});

test("a wheel built from the sdist maps islands on threads and on a Dask cluster", () => {
  const wheels = join(outside, "wheels");
  const builder = pythonWith("python-builder", "build");
  // It makes the sdist, and then the wheel from that.
  run(root, builder, "-m", "build", "--outdir", wheels);
  const wheel = readdirSync(wheels).find((name) => name.endsWith(".whl"));
  assert.match(wheel, /-cp310-abi3-/);
  const python = pythonWith(
    "python-from-wheel",
    join(wheels, wheel),
    "distributed==2026.11.0",
    "mypy==2.5.0",
  );
  assert.equal(run(outside, python, "-c", DROP_HEIGHT), "1.504\n");
  run(outside, python, "-m", "mypy.stubtest", "dewet");

  cpSync("examples/islands.py", join(outside, "islands.py"));
  cpSync("scripts/on_local_cluster.py", join(outside, "on_local_cluster.py"));
  const map = run(outside, python, "islands.py");
  // As in the preset `short-and-long`.
  assert.match(map, /^length +50 +100 +160 .*^ +90° +1 +1 +2 /ms);
  assert.equal(run(outside, python, "on_local_cluster.py", "islands.py"), map);
});

test("the manual's wheel for a cluster needs only glibc 2.17", { skip: process.platform !== "linux" }, () => {
  const wheels = join(outside, "portable-wheels");
  const [, command] = readFileSync("docs/python.md", "utf8").match(/^(maturin build .*) --out dist$/m);
  const tools = join(pythonWith("python-with-zig", "maturin[zig]"), "..");
  // maturin refuses to give that tag to a module that uses any later symbol.
  run(root, "sh", "-c", `. "$0/activate" && ${command} --out "$1"`, tools, wheels);
  const [wheel] = readdirSync(wheels);
  assert.match(wheel, /-cp310-abi3-manylinux_2_17_/);
  const python = pythonWith("python-from-portable-wheel", join(wheels, wheel));
  assert.equal(run(outside, python, "-c", DROP_HEIGHT), "1.504\n");
});

test("the npm package, in Node and in a Vite project with types", async () => {
  const project = join(outside, "project");
  const write = (name, text) => writeFileSync(join(project, name), text);
  const { vite, typescript } = JSON.parse(readFileSync("package.json")).devDependencies;
  const examples = readFileSync("docs/interfaces.md", "utf8");
  mkdirSync(project);
  write("package.json", JSON.stringify({ type: "module", private: true, imports: { "#dewet": "dewet" } }));
  const packed = run(project, "npm", "pack", "--silent", join(root, "pkg")).trim();
  assert.equal(packed, `dewet-${VERSION}.tgz`);
  run(project, "npm", "install", "--silent", `./${packed}`, `vite@${vite}`, `typescript@${typescript}`);

  write("in-node.js", examples.match(/```js\n(.*?)```/s)[1]);
  assert.match(run(project, "node", "in-node.js"), /^0\.004 /);

  cpSync("tests/released", join(project, "released"), { recursive: true });
  run(project, "node", "released/bindings.test.js");
  run(project, "node", "released/second/bindings.test.js");
  run(project, "npx", "tsc", "--project", "released");

  write("main.ts", `${examples.match(/```ts\n(.*?)```/s)[1]}\ndocument.title = String(contacts[0].angle);`);
  write("index.html", '<script type="module" src="main.ts"></script>');
  run(
    project,
    "npx",
    "tsc",
    "--strict",
    "--noEmit",
    "--module",
    "esnext",
    "--target",
    "esnext",
    "--moduleResolution",
    "bundler",
    "main.ts",
  );
  run(project, "npx", "vite", "build", "--base", "./");
  await waitInPage(join(project, "dist"), () => Math.abs(document.title - 60) < 1);
});

test("a copy of www/dist on a static server", async () => {
  cpSync("www/dist", join(outside, "site"), { recursive: true });
  await waitInPage(join(outside, "site"), () =>
    /^t = 0\.\d/.test(document.getElementById("clock").textContent),
  );
});

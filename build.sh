#!/usr/bin/env bash
# Builds, serves, tests and packs dewet, installing what is missing.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/toolchain.sh
source scripts/toolchain.sh

PATH="$PWD/node_modules/.bin:$PATH"
# The commit of release 0.1.0, to whose speed and results later work is held.
RELEASE=524326119bb0252b54a492da326bc26be8bd40f6
RELEASE_SOURCE="$CACHE/release-${RELEASE:0:7}"

# Compiles the crate for a page: bindings FOLDER FEATURES. Unchanged code is not optimised again.
bindings() {
  local out=$1 features=$2 module
  with_wasm_compiler cargo rustc --lib --crate-type cdylib --target $WASM_TARGET --release --features "$features"
  module="$(wasm_target_dir)/$WASM_TARGET/release/dewet.wasm"
  [ "$(cksum <"$module")" = "$(cat "$out/source.cksum" 2>/dev/null)" ] && return
  wasm-bindgen --target web --out-dir "$out" --out-name "${out##*/}" "$module"
  shrink "$out/${out##*/}_bg.wasm"
  cksum <"$module" >"$out/source.cksum"
}

shrink() {
  wasm-opt -O2 --strip-debug "$1" -o "$1"
}

solver() {
  need_wasm_tools
  say "Compiling the solver to WebAssembly"
  bindings www/generated/solver playground
}

site() {
  solver
  say "Building the page into www/dist"
  vite build www --logLevel warn
}

package() {
  need_wasm_tools
  say "Building the npm package into pkg"
  need_wasm_pack
  wasm_pack build --target web
  shrink pkg/dewet_bg.wasm
  (cd pkg && npm pkg set 'files[]=LICENSE-*')
}

# Unpacks the release from git's history into RELEASE_SOURCE, once.
need_release_source() {
  [ ! -d "$RELEASE_SOURCE" ] || return 0
  git cat-file -e "$RELEASE" 2>/dev/null || stop_and_ask "The release is not in this clone." "git fetch --unshallow"
  mkdir -p "$RELEASE_SOURCE.partial"
  git archive "$RELEASE" | tar -x -C "$RELEASE_SOURCE.partial"
  mv "$RELEASE_SOURCE.partial" "$RELEASE_SOURCE"
}

# Sets DEWET_RELEASE to the release's command, unless it names one already.
need_release_command() {
  [ -z "${DEWET_RELEASE:-}" ] || return 0
  need_release_source
  say "Building the release's command"
  (cd "$RELEASE_SOURCE" && cargo build --quiet --release --locked --target-dir target)
  DEWET_RELEASE="$RELEASE_SOURCE/target/release/dewet"
}

# Sets DEWET_RELEASE_BINDINGS to the script of the release's bindings, unless it names one already.
need_release_bindings() {
  [ -z "${DEWET_RELEASE_BINDINGS:-}" ] || return 0
  need_release_source
  say "Compiling the release to WebAssembly"
  (
    cd "$RELEASE_SOURCE"
    unset CARGO_TARGET_DIR
    need_wasm_bindgen
    bindings www/generated/solver playground
  )
  DEWET_RELEASE_BINDINGS="$RELEASE_SOURCE/www/generated/solver/solver.js"
}

compare_natively() {
  need_rust
  need_node_packages
  need_release_command
  cargo build --quiet --release
  node benches/compare.js "$DEWET_RELEASE" "${CARGO_TARGET_DIR:-target}/release/dewet"
}

compare_in_wasm() {
  solver
  need_release_bindings
  node benches/compare.js "$DEWET_RELEASE_BINDINGS" www/generated/solver/solver.js
}

compare_with_evolver() {
  local evolver
  if ! evolver=$(first_command "${EVOLVER:-}" evolver evolver-nox); then
    say "Surface Evolver is not installed, so it is not compared"
    return
  fi
  need_rust
  need_node_packages
  cargo build --quiet --release
  node benches/evolver.js "${CARGO_TARGET_DIR:-target}/release/dewet" "$evolver"
}

# Gives the command to a script of benches: time_command NAME.
time_command() {
  need_rust
  need_node_packages
  cargo build --quiet --release
  node "benches/$1.js" "${CARGO_TARGET_DIR:-target}/release/dewet"
}

# A dev build, in place. It has a target folder of its own, as cargo gives a cdylib one name
# whatever its features, and this and the native tests would rebuild each other's.
python_module() {
  say "Building the Python module into python/dewet"
  VIRTUAL_ENV="$PYTHON_TOOLS" "$PYTHON_TOOLS/bin/maturin" develop --quiet --skip-install --profile dev \
    --target-dir "${CARGO_TARGET_DIR:-target}/python"
}

python_checks() {
  say "Checking and testing the Python"
  (
    export PATH="$PYTHON_TOOLS/bin:$PATH" PYTHONPATH="$PWD/python"
    ruff format --check --quiet
    ruff check --quiet
    mypy
    python -m mypy.stubtest dewet
    pytest --quiet
  )
}

native_builds() {
  say "Checking the Rust's format and lints"
  cargo fmt --check
  cargo clippy --all-targets --all-features -- -D warnings
  cargo clippy --lib --no-default-features -- -D warnings
  python_module
  python_checks
  cargo test --no-run
}

checks() {
  need_wasm_tools
  need_linters
  need_python_tools
  need_browser
  need_firefox
  # The wasm is compiled on one core, so the rest is compiled beside it. Nothing goes through the pipe: unlike `&`, it
  # lets Ctrl+C stop both.
  site >&2 | native_builds
  say "Checking the wasm and the page"
  wasm_clippy --lib --test web --all-features -- -D warnings
  biome ci --error-on-warnings --colors off
  tsc --project www
  tsc --project tests/released
  say "Running the native tests"
  cargo test
  say "Running the bindings' tests in Node.js and Chrome"
  node --test tests/released/bindings.test.js
  need_wasm_pack
  wasm_pack_test -- --test web
  say "Running the page's tests in Chrome"
  # The native tests have built the command. `cargo run` would build it again, without their features.
  DEWET="${CARGO_TARGET_DIR:-target}/debug/dewet" node --test --test-concurrency=1 www/tests/*.test.js
  say "Running the page's tests in Firefox"
  node --test www/tests/browsers/firefox.test.js
}

case "${1:-site}" in
site) site ;;
serve)
  site
  vite preview www --host 127.0.0.1 --port "${PORT:-4173}"
  ;;
test) checks ;;
verify)
  need_rust
  cargo test --tests -- --ignored --skip soak
  ;;
test-python)
  need_rust
  need_python_tools
  python_module
  python_checks
  ;;
test-webkit)
  need_webkit
  site
  say "Running the page's tests in WebKit"
  xvfb-run --auto-servernum --server-args="-screen 0 1600x1200x24" \
    dbus-run-session -- node --test www/tests/browsers/webkit.test.js
  ;;
package) package ;;
test-packages)
  site
  package
  need_browser
  need_python
  node --test scripts/packages.test.js
  ;;
bench)
  need_wasm_tools
  need_browser
  bindings target/bindings/bench bench
  node benches/report.js
  compare_natively
  compare_in_wasm
  compare_with_evolver
  time_command films
  time_command sweep
  ;;
bench-films) time_command films ;;
bench-sweep) time_command sweep ;;
compare) compare_natively ;;
compare-wasm) compare_in_wasm ;;
compare-evolver) compare_with_evolver ;;
record-results)
  need_rust
  need_node_packages
  need_release_command
  results=$(node scripts/record-results.js "$DEWET_RELEASE")
  echo "$results" >tests/released/results.jsonl
  ;;
*)
  echo "usage: ./build.sh [site | serve | package | test | verify | test-python | test-webkit | test-packages]" >&2
  echo "       ./build.sh [bench | bench-films | bench-sweep | compare | compare-wasm | compare-evolver | record-results]" >&2
  exit 2
  ;;
esac

#!/usr/bin/env bash
# Builds, serves, tests and packs dewet, installing what is missing.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/toolchain.sh
source scripts/toolchain.sh
# shellcheck source=scripts/checks.sh
source scripts/checks.sh
# shellcheck source=scripts/benchmarks.sh
source scripts/benchmarks.sh

PATH="$PWD/node_modules/.bin:$PATH"

# For the module that cargo has built, unless that is unchanged: write_bindings FOLDER debug|release.
write_bindings() {
  local out=$1 profile=$2 module
  module="$(wasm_target_dir)/$WASM_TARGET/$profile/dewet.wasm"
  [ "$(cksum <"$module")" != "$(cat "$out/source.cksum" 2>/dev/null)" ] || return 0
  rm -f "$out/source.cksum"
  wasm-bindgen --target web --out-dir "$out" --out-name "${out##*/}" "$module"
  [ "$profile" = debug ] || optimise "$out/${out##*/}_bg.wasm"
  cksum <"$module" >"$out/source.cksum"
}

optimise() {
  wasm-opt -O2 --strip-debug "$1" -o "$1"
}

# Compiles the crate for a page: bindings FOLDER FEATURES.
bindings() {
  with_wasm_compiler cargo rustc --lib --crate-type cdylib --target $WASM_TARGET --release --features "$2"
  write_bindings "$1" release
}

solver() {
  need_wasm_tools
  say "Compiling the solver to WebAssembly"
  bindings www/generated/solver playground
}

build_page() {
  say "Building the page into www/dist"
  vite build www --logLevel warn
}

site() {
  solver
  build_page
}

package() {
  need_wasm_tools
  say "Building the npm package into pkg"
  need_wasm_pack
  with_wasm_compiler wasm-pack build --mode no-install --target web
  optimise pkg/dewet_bg.wasm
  (cd pkg && npm pkg set 'files[]=LICENSE-*')
}

case "${1:-site}" in
site) site ;;
serve)
  site
  vite preview www --host 127.0.0.1 --port "${PORT:-4173}"
  ;;
test) quick_checks ;;
verify) long_checks ;;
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
  time_command drops
  time_command sweep
  ;;
bench-drops) time_command drops ;;
bench-films) time_command films ;;
bench-sweep) time_command sweep ;;
compare) compare_natively ;;
compare-wasm) compare_in_wasm ;;
compare-evolver) compare_with_evolver ;;
record-results)
  record_results $FIRST_RELEASE scripts/record-results.js tests/released/results.jsonl
  record_results $SECOND_RELEASE scripts/record-second-results.js tests/released/second/results.jsonl
  ;;
*)
  echo "usage: ./build.sh [site | serve | package | test | verify | test-python | test-webkit | test-packages]" >&2
  echo "       ./build.sh [bench | bench-drops | bench-films | bench-sweep]" >&2
  echo "       ./build.sh [compare | compare-wasm | compare-evolver | record-results]" >&2
  exit 2
  ;;
esac

#!/usr/bin/env bash
# Builds, serves, tests and packs dewet, installing what is missing.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/toolchain.sh
source scripts/toolchain.sh

PATH="$PWD/node_modules/.bin:$PATH"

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

# Functions of like name are alike, so keeping them together helps gzip.
shrink() {
  wasm-opt -O2 --reorder-functions-by-name --strip-debug --strip-producers "$1" -o "$1"
}

site() {
  need_wasm_tools
  say "Compiling the solver to WebAssembly"
  bindings www/generated/solver playground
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

checks() {
  need_rust
  need_linters
  need_python
  need_browser
  site
  say "Checking format, lints and types"
  cargo fmt --check
  cargo clippy --all-targets --all-features -- -D warnings
  wasm_clippy --lib --test web --all-features -- -D warnings
  biome ci --error-on-warnings --colors off
  tsc --project www
  say "Running the native tests"
  cargo test
  say "Running the bindings' tests in Chrome"
  need_wasm_pack
  wasm_pack_test -- --test web
  say "Running the page's tests in Chrome"
  node --test --test-concurrency=1 www/tests/*.test.js
}

case "${1:-site}" in
site) site ;;
serve)
  site
  vite preview www --host 127.0.0.1 --port "${PORT:-4173}"
  ;;
test) checks ;;
package) package ;;
test-packages)
  site
  package
  need_browser
  node --test scripts/packages.test.js
  ;;
bench)
  need_wasm_tools
  need_browser
  bindings target/bindings/bench bench
  node benches/report.js
  ;;
*)
  echo "usage: ./build.sh [site | serve | test | package | test-packages | bench]" >&2
  exit 2
  ;;
esac

# shellcheck shell=bash
# The steps of `./build.sh test` and `verify`. Sourced by build.sh.

# One pass of the dev profile gives both the page's solver and the bindings' tests. The default feature would add the
# command, whose module has the library's name.
WASM_UNDER_TEST=(--test web --no-default-features --features playground)

# Runs two functions at once, and fails if either does. The second's output is held back until both are done.
side_by_side() {
  local log status
  log=$(mktemp)
  # Nothing goes through the pipe: unlike `&`, it lets Ctrl+C stop both. Under `||`, they would go on after an error.
  set +e
  (
    set -e
    "$2" >"$log" 2>&1
  ) | (
    set -e
    "$1"
  )
  status=("${PIPESTATUS[@]}")
  set -e
  cat "$log"
  rm "$log"
  [ "${status[1]}" = 0 ] || say "Failed: $1"
  [ "${status[0]}" = 0 ] || say "Failed: $2"
  [ "${status[*]}" = "0 0" ]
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

node_test() {
  node --test --test-reporter=spec "$@"
}

# They use whichever build of the solver was made last.
bindings_tests() {
  say "Running the bindings' tests in Node.js"
  node_test tests/released/bindings.test.js tests/released/second/bindings.test.js
}

native_builds() {
  say "Checking the Rust's format and lints"
  cargo fmt --check
  cargo clippy --all-targets --all-features -- -D warnings
  say "Compiling the native tests"
  cargo test --no-run
  python_module
}

page_builds() {
  say "Compiling the solver to WebAssembly, for the tests"
  with_wasm_compiler cargo build --target $WASM_TARGET --lib "${WASM_UNDER_TEST[@]}"
  write_bindings www/generated/solver debug
  build_page
  say "Checking the wasm and the page"
  wasm_clippy --lib --test web --all-features -- -D warnings
  biome ci --error-on-warnings --colors off
  tsc --project www
  tsc --project tests/released
}

native_tests() {
  say "Running the native tests"
  # They take what the page's tests leave, as a browser that is kept waiting may time out.
  nice cargo test --quiet
  python_checks
}

page_tests() {
  bindings_tests
  say "Running the bindings' tests in Chrome"
  wasm_test "${WASM_UNDER_TEST[@]}"
  say "Running the page's tests in Chrome"
  node_test --test-concurrency=2 www/tests/*.test.js
}

quick_checks() {
  need_wasm_tools
  need_linters
  need_python_tools
  need_browser
  need_chromedriver
  # The native tests build the command. `cargo run` would build it again, without their features.
  export DEWET="${CARGO_TARGET_DIR:-target}/debug/dewet"
  side_by_side native_builds page_builds
  side_by_side page_tests native_tests
  say "Running the page's tests that are timed, alone"
  node_test --test-concurrency=1 www/tests/timed/*.test.js
}

long_native_tests() {
  say "Running the long native tests"
  nice cargo test --quiet --tests -- --ignored --skip soak
}

published_site_tests() {
  site
  bindings_tests
  say "Testing the site as it is published, in Firefox"
  node_test --test-concurrency=1 www/tests/published/*.test.js www/tests/browsers/firefox.test.js
  say "Running the page's long tests in Chrome"
  node_test --test-concurrency=2 www/tests/long/*.test.js
}

long_checks() {
  need_wasm_tools
  need_linters
  need_browser
  need_firefox
  say "Checking the library as another crate gets it"
  cargo clippy --lib --no-default-features -- -D warnings
  # Another crate does not read our .cargo/config.toml, and so has no SIMD.
  RUSTFLAGS="" wasm_clippy --lib --no-default-features -- -D warnings
  side_by_side published_site_tests long_native_tests
}

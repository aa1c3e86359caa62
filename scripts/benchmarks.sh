# shellcheck shell=bash
# Earlier releases, and timing against them and against other solvers. Sourced by build.sh.

# The commits of the releases. Later work is held to the results of both, and to the speed of the latest.
FIRST_RELEASE=524326119bb0252b54a492da326bc26be8bd40f6
SECOND_RELEASE=e797e97e2f1b2ec26b5376a42de4cee823fe327c
LATEST_RELEASE=$SECOND_RELEASE

# Unpacks a release from git's history, once, and sets RELEASE_SOURCE to its folder: need_release_source COMMIT.
need_release_source() {
  RELEASE_SOURCE="$CACHE/release-${1:0:7}"
  [ ! -d "$RELEASE_SOURCE" ] || return 0
  git cat-file -e "$1" 2>/dev/null || stop_and_ask "The release is not in this clone." "git fetch --unshallow"
  mkdir -p "$RELEASE_SOURCE.partial"
  git archive "$1" | tar -x -C "$RELEASE_SOURCE.partial"
  mv "$RELEASE_SOURCE.partial" "$RELEASE_SOURCE"
}

# Sets RELEASE_COMMAND to a release's command: build_release_command COMMIT.
build_release_command() {
  need_release_source "$1"
  say "Building the command of release ${1:0:7}"
  (cd "$RELEASE_SOURCE" && cargo build --quiet --release --locked --target-dir target)
  RELEASE_COMMAND="$RELEASE_SOURCE/target/release/dewet"
}

# Remakes the record of a release's results: record_results COMMIT SCRIPT FILE.
record_results() {
  local results
  need_rust
  need_node_packages
  build_release_command "$1"
  results=$(node "$2" "$RELEASE_COMMAND")
  echo "$results" >"$3"
}

# Sets DEWET_RELEASE_BINDINGS to the script of the latest release's bindings, unless it names one already.
need_release_bindings() {
  [ -z "${DEWET_RELEASE_BINDINGS:-}" ] || return 0
  need_release_source $LATEST_RELEASE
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
  [ -n "${DEWET_RELEASE:-}" ] || build_release_command $LATEST_RELEASE
  cargo build --quiet --release
  node benches/compare.js "${DEWET_RELEASE:-$RELEASE_COMMAND}" "${CARGO_TARGET_DIR:-target}/release/dewet"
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

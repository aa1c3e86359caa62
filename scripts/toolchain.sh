# shellcheck shell=bash
# Finds or installs what build.sh needs. Sourced from the project's root.
# For each tool: what is already there, then the ordinary download, then package registries alone.

CACHE="${DEWET_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/dewet}"
PYTHON_TOOLS="$CACHE/python"
WASM_TARGET=wasm32-unknown-unknown
PATH="$PATH:$CACHE/tools/bin"
# Debian's compiler, set up to build wasm, when rustup cannot fetch the target.
REGISTRY_TOOLCHAIN=""

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }

stop_and_ask() {
  printf '%s Run this, then try again:\n\n    %s\n\n' "$1" "$2" >&2
  exit 1
}

apt_install() {
  local install="apt-get update && apt-get install -y --no-install-recommends $*"
  [ "$(id -u)" = 0 ] || stop_and_ask "Installing $* needs root." "sudo sh -c '$install'"
  say "Installing $*"
  DEBIAN_FRONTEND=noninteractive sh -c "$install" >&2
}

need_rust() {
  have cargo || stop_and_ask "Rust is missing." \
    "curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh"
}

need_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  say "Installing rustfmt and clippy"
  rustup component add rustfmt clippy
}

need_node_packages() {
  local recent='const [a, b] = process.versions.node.split(".").map(Number);
    process.exit(a > 22 || (a === 22 && b >= 12) || (a === 20 && b >= 19) ? 0 : 1)'
  if ! have npm || ! node -e "$recent"; then
    local command="sudo snap install node --classic"
    [ "$(uname)" = Darwin ] && command="brew install node"
    stop_and_ask "Node.js 20.19, 22.12 or later is missing." "$command"
  fi
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "Installing the page's packages"
    npm ci --no-audit --no-fund >&2
  fi
}

has_wasm_target() {
  [ -d "$(rustc --print target-libdir --target $WASM_TARGET)" ]
}

# Builds the wasm standard library from Debian's source, into a private sysroot.
build_sysroot() {
  local home=$1 work
  say "Building the standard library for WebAssembly (about a minute, once)"
  work=$(mktemp -d)
  mkdir "$work/src"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$work/Cargo.toml"
  : >"$work/src/lib.rs"
  # Without `test`, the browser tests do not compile.
  (cd "$work" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR="$work/target" \
    RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    /usr/bin/cargo build --quiet --release --target $WASM_TARGET -Zbuild-std=std,panic_abort,test)

  local rustlib="$home/sysroot/lib/rustlib" host tool
  host=$(/usr/bin/rustc -vV | sed -n 's/^host: //p')
  rm -rf "$home"
  mkdir -p "$rustlib/$WASM_TARGET/lib" "$home/bin"
  find "$work/target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$rustlib/$WASM_TARGET/lib/" \;
  ln -s "$(/usr/bin/rustc --print sysroot)/lib/rustlib/$host" "$rustlib/$host"
  ln -s /usr/bin/cargo "$home/bin/cargo"
  for tool in rustc rustdoc; do
    printf '#!/bin/sh\nexec /usr/bin/%s --sysroot "%s" "$@"\n' $tool "$home/sysroot" >"$home/bin/$tool"
    chmod +x "$home/bin/$tool"
  done
  rm -rf "$work"
  touch "$home/complete"
}

use_registry_toolchain() {
  have apt-get || stop_and_ask "The WebAssembly target is missing." "rustup target add $WASM_TARGET"
  dpkg -s rustc-web cargo-web rust-web-src rust-web-clippy >/dev/null 2>&1 ||
    apt_install rustc-web cargo-web rust-web-src rust-web-clippy
  REGISTRY_TOOLCHAIN="$CACHE/rust-$(/usr/bin/rustc --version | cut -d' ' -f2)"
  [ -e "$REGISTRY_TOOLCHAIN/complete" ] || build_sysroot "$REGISTRY_TOOLCHAIN"
}

need_wasm_pack() {
  have wasm-pack && return
  say "Installing wasm-pack (a few minutes, once)"
  cargo install --quiet --locked --debug --root "$CACHE/tools" wasm-pack
}

# Debian's Python cannot make a virtual environment until python3-venv gives it ensurepip.
need_python() {
  if ! python3 -c 'import ensurepip' 2>/dev/null; then
    have apt-get || stop_and_ask "The tests need Python 3, with venv." "brew install python"
    apt_install python3 python3-venv
  fi
  python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' ||
    stop_and_ask "The tests need Python 3.11 or later. Install it and put it first." 'export PATH=/path/to/python/bin:$PATH'
}

# Installs the pinned tools into PYTHON_TOOLS. PyO3 is compiled again whenever its interpreter's path changes, so that
# is outside the clone, and is named rather than sought on PATH.
need_python_tools() {
  local pins=python/requirements.txt
  need_python
  export PYO3_PYTHON="$PYTHON_TOOLS/bin/python"
  [ -x "$PYO3_PYTHON" ] && cmp -s $pins "$PYTHON_TOOLS/installed.txt" && "$PYO3_PYTHON" -c 'import ruff' && return
  say "Installing the Python tools"
  python3 -m venv --clear "$PYTHON_TOOLS"
  "$PYO3_PYTHON" -m pip install --quiet --disable-pip-version-check --requirement $pins
  cp $pins "$PYTHON_TOOLS/installed.txt"
}

# The compiler, wasm-bindgen and, from npm, wasm-opt.
need_wasm_tools() {
  need_rust
  need_node_packages
  if ! has_wasm_target; then
    # A sysroot in the cache means that the download has already failed on this machine.
    if compgen -G "$CACHE/rust-*/complete" >/dev/null; then
      use_registry_toolchain
    else
      say "Adding the WebAssembly target"
      if ! { have rustup && rustup target add $WASM_TARGET; }; then
        say "rustup cannot fetch it; using Debian's compiler instead"
        use_registry_toolchain
      fi
    fi
  fi
  need_wasm_bindgen
}

# The version in ./Cargo.lock. wasm-pack would fetch it from GitHub, which not every machine reaches.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  PATH="$CACHE/wasm-bindgen-$version/bin:$PATH"
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
    say "Installing wasm-bindgen $version (a few minutes, once)"
    # Not --locked: its lock file names a crate version that some mirrors lack.
    CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo install --quiet --root "$CACHE/wasm-bindgen-$version" \
      wasm-bindgen-cli --version "$version"
  fi
}

# Cargo locks its target folder, so the wasm has one of its own, and compiles beside the native code.
wasm_target_dir() {
  echo "${CARGO_TARGET_DIR:-$PWD/target}/wasm"
}

# Runs a command with the compiler that can build wasm first on PATH.
with_wasm_compiler() {
  if [ -z "$REGISTRY_TOOLCHAIN" ]; then
    CARGO_TARGET_DIR="$(wasm_target_dir)" "$@"
    return
  fi
  # Debian's compiler has no wasm linker.
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$(rustc --print target-libdir)/../bin/rust-lld" \
    CARGO_TARGET_DIR="$(wasm_target_dir)" \
    PATH="$REGISTRY_TOOLCHAIN/bin:$PATH" "$@"
}

# Runs `cargo test` in headless Chrome.
wasm_test() {
  write_webdriver_settings
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner \
    with_wasm_compiler cargo test --target $WASM_TARGET "$@"
}

wasm_clippy() {
  if [ -z "$REGISTRY_TOOLCHAIN" ]; then
    with_wasm_compiler cargo clippy --target $WASM_TARGET "$@"
  else
    SYSROOT="$REGISTRY_TOOLCHAIN/sysroot" with_wasm_compiler /usr/bin/cargo-clippy clippy --target $WASM_TARGET "$@"
  fi
}

# Prints the path of the first of these commands that exists.
first_command() {
  local name
  for name in "$@"; do
    [ -n "$name" ] && command -v "$name" && return
  done
  return 1
}

# The headless shell has no windows to make, which halves the cost of a short test.
find_browser() {
  first_command "${CHROME:-}" chromium-headless-shell chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" \
    "/Applications/Chromium.app/Contents/MacOS/Chromium"
}

# Tells chromedriver which browser to start, and how.
write_webdriver_settings() {
  local browser=$CHROME
  # Debian's headless shell outlives chromedriver, which ends only the script that started it.
  [[ $browser != */chromium-headless-shell ]] || browser=$(first_command chromium google-chrome "$browser")
  CHROME=$browser node -e 'const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync",
      "--disable-quic", "--no-first-run", ...(process.getuid() === 0 ? ["--no-sandbox"] : [])];
    console.log(JSON.stringify({ "goog:chromeOptions": { binary: process.env.CHROME, args } }))' >webdriver.json
}

# Exports CHROME.
need_browser() {
  if [ -z "${CHROME:-}" ] && ! have chromium-headless-shell && have apt-get && [ "$(id -u)" = 0 ]; then
    apt_install chromium-headless-shell || say "There is no headless shell here; using the whole browser"
  fi
  if ! find_browser >/dev/null; then
    if [ "$(uname)" = Darwin ]; then
      stop_and_ask "The tests need Chrome." "brew install --cask google-chrome"
    elif have apt-get; then
      apt_install chromium chromium-driver
    elif have dnf; then
      stop_and_ask "The tests need Chromium." "sudo dnf install chromium chromedriver"
    else
      stop_and_ask "The tests need Chromium. Install it and name it." "export CHROME=/path/to/chromium"
    fi
  fi
  CHROME=$(find_browser)
  export CHROME
}

# Exports CHROMEDRIVER.
need_chromedriver() {
  if ! first_command "${CHROMEDRIVER:-}" chromedriver >/dev/null; then
    if [ "$(uname)" = Darwin ]; then
      stop_and_ask "The tests need ChromeDriver." "brew install --cask chromedriver"
    elif have apt-get; then
      apt_install chromium-driver
    else
      stop_and_ask "The tests need ChromeDriver. Install it and name it." "export CHROMEDRIVER=/path/to/chromedriver"
    fi
  fi
  CHROMEDRIVER=$(first_command "${CHROMEDRIVER:-}" chromedriver)
  export CHROMEDRIVER
}

find_firefox() {
  first_command "${FIREFOX:-}" firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox
}

# Exports FIREFOX.
need_firefox() {
  if ! find_firefox >/dev/null; then
    if [ "$(uname)" = Darwin ]; then
      stop_and_ask "The tests need Firefox." "brew install --cask firefox"
    elif have apt-get; then
      apt_install firefox-esr
    else
      stop_and_ask "The tests need Firefox. Install it and name it." "export FIREFOX=/path/to/firefox"
    fi
  fi
  FIREFOX=$(find_firefox)
  export FIREFOX
}

# WebKitGTK has no headless mode, so it also needs a display and a session bus.
need_webkit() {
  have WebKitWebDriver && have xvfb-run && have xauth && have dbus-run-session && return
  have apt-get || stop_and_ask "The WebKit tests need Linux, with WebKitWebDriver, xvfb-run and dbus-run-session." \
    "apt-get install webkit2gtk-driver xvfb xauth dbus"
  apt_install webkit2gtk-driver xvfb xauth dbus
}

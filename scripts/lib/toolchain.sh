# shellcheck shell=bash
# Finds or installs what the scripts need. Source it, then call a `need_*` function.
# Each one returns at once when there is nothing to do.

TRUNK_VERSION=0.21.14
WASM_TARGET=wasm32-unknown-unknown

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${COMPOSURE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/composure}
cd "$ROOT" || exit

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

apt_install() {
  local missing=() package as_root=()
  has apt-get || die "please install: $*"
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing Debian packages: ${missing[*]}"
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

has_wasm_library() {
  has rustc && compgen -G "$(rustc --print target-libdir --target $WASM_TARGET)/libstd-*" >/dev/null
}

# Debian ships no wasm32 standard library for its current Rust, so build one into the cache.
build_wasm_library() {
  local sysroot=$1 crate=$1.build libdir=$1.partial/lib/rustlib/$WASM_TARGET/lib
  say "Building the wasm32 standard library into $sysroot (about a minute)"
  rm -rf "$crate" "$sysroot.partial"
  mkdir -p "$crate/src" "$libdir"
  printf '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n' >"$crate/Cargo.toml"
  : >"$crate/src/lib.rs"
  (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --quiet --release -Zbuild-std=std,panic_abort --target $WASM_TARGET --target-dir target)
  cp "$crate/target/$WASM_TARGET/release/deps/"lib*.{rlib,rmeta} "$libdir"
  rm -rf "$crate" "$libdir"/libempty-*
  mv "$sysroot.partial" "$sysroot"
}

use_debian_rust() {
  local bin=$CACHE/debian/bin tool llvm sysroot
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web gcc libc6-dev ca-certificates
  mkdir -p "$bin"
  for tool in cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt; do
    [ -L "$bin/$tool" ] || ln -s "/usr/bin/$tool" "$bin/$tool"
  done
  # Naming Cargo's own folder on PATH stops it from preferring rustup's subcommands there.
  export PATH="$bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
  llvm=$(rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  has "wasm-ld-$llvm" || apt_install "lld-$llvm"
  sysroot=$CACHE/debian/wasm32-$(rustc -V | cut -d' ' -f2)
  [ -d "$sysroot" ] || build_wasm_library "$sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$llvm
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$sysroot"
}

# A Rust toolchain that can build for wasm32.
need_rust() {
  has cargo || PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
  has_wasm_library && return
  if [ ! -d "$CACHE/debian" ]; then
    if has rustup; then
      say "Adding the $WASM_TARGET target with rustup"
      rustup target add $WASM_TARGET && return
    fi
    [ -f /etc/debian_version ] || die "install Rust with rustup (https://rustup.rs), then run this again"
    say "No wasm32 target from rustup: using Debian's Rust instead"
  fi
  use_debian_rust
}

# need_crate_tool COMMAND CRATE VERSION [cargo install flags]
need_crate_tool() {
  local command=$1 crate=$2 version=$3 home=$CACHE/$2-$3
  shift 3
  export PATH="$home/bin:$PATH"
  has "$command" && [ "$("$command" --version | cut -d' ' -f2)" = "$version" ] && return
  say "Building $command $version into $home (a few minutes, once)"
  # From the cache, so that the project's Cargo settings do not apply.
  mkdir -p "$home"
  (cd "$home" && CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --root . \
    --bin "$command" --version "$version" "$@" "$crate")
  hash -r
}

# wasm-opt, the browser driver, and the checkers for JavaScript.
need_node_packages() {
  has npm || apt_install nodejs npm
  if ! cmp -s package-lock.json node_modules/.installed-lock; then
    say "Installing npm packages into node_modules"
    npm ci --no-audit --no-fund --silent
    cp package-lock.json node_modules/.installed-lock
  fi
  export PATH="$ROOT/node_modules/.bin:$PATH"
}

# need_python_packages NAME PACKAGE...: puts a virtual environment of that name first on PATH.
need_python_packages() {
  local home=$CACHE/python-$1
  shift
  if [ "$(cat "$home/installed" 2>/dev/null)" != "$*" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    say "Installing Python packages into $home: $*"
    python3 -m venv "$home"
    "$home/bin/pip" install --quiet "$@"
    echo "$*" >"$home/installed"
  fi
  export PATH="$home/bin:$PATH"
}

# Everything that `trunk build --offline` calls.
need_site_tools() {
  need_rust
  need_crate_tool trunk trunk $TRUNK_VERSION --locked
  need_crate_tool wasm-bindgen wasm-bindgen-cli \
    "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
  need_node_packages
  cargo fetch --quiet --locked
}

# Sets CHROMIUM to a browser for the tests, unless it names one already.
need_chromium() {
  local name
  for name in "${CHROMIUM:-chromium}" chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    CHROMIUM=$(command -v "$name") && export CHROMIUM && return
  done
  apt_install chromium fonts-liberation
  CHROMIUM=$(command -v chromium) && export CHROMIUM
}

# Sets FIREFOX if there is one. Without it, the test that needs it is skipped.
find_firefox() {
  local name
  for name in "${FIREFOX:-firefox-esr}" firefox /Applications/Firefox.app/Contents/MacOS/firefox; do
    FIREFOX=$(command -v "$name") && export FIREFOX && return
  done
  unset FIREFOX
}

need_firefox() {
  find_firefox
  [ -n "${FIREFOX:-}" ] || { apt_install firefox-esr && find_firefox; }
}

#!/usr/bin/env bash
# Checks, outside the checkout, that everything we ship works. Run scripts/package first.
# Arguments choose among the checks: npm, vite, site, crate, git.
set -euo pipefail
# shellcheck source=scripts/lib/toolchain.sh
source "$(dirname "$0")/../scripts/lib/toolchain.sh"

need_rust
need_node_packages
VERSION=$(cargo pkgid | sed 's/.*[#@]//')
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cp tests/node/installed/* www/examples/dinner.json "$SCRATCH/"
cd "$SCRATCH"

check_npm() {
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --silent --offline --no-audit --no-fund "$ROOT/target/artifacts/composure-$VERSION.tgz"
  tsc --strict --module nodenext --target es2022 release-*.ts
  for program in release-*.js; do node "$program"; done
}

check_vite() {
  need_chromium
  for major in 7 8; do
    mkdir "vite-$major"
    npm install --silent --prefer-offline --no-audit --no-fund --prefix "vite-$major" \
      "vite@$major" "$ROOT/target/artifacts/composure-$VERSION.tgz"
    node "$ROOT/tests/node/vite-solves.js" "$SCRATCH/vite-$major"
  done
}

check_site() {
  need_chromium
  tar -xzf "$ROOT/target/artifacts/composure-site-$VERSION.tar.gz"
  node "$ROOT/tests/node/site-solves.js" "$SCRATCH" "composure-site-$VERSION/"
}

# install_and_solve FOLDER [cargo install arguments]
install_and_solve() {
  local root=$SCRATCH/$1
  shift
  # Unoptimised, since it solves one small model.
  CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --locked \
    --root "$root" --target-dir "$ROOT/target/installed" "$@"
  [ "$(ls "$root/bin")" = composure ] || die "cargo install gave more than the composure command"
  "$root/bin/composure" solve dinner.json --json | grep -q '"status":"optimal"'
}

check_crate() {
  (cd "$ROOT" && cargo package --quiet --locked --no-verify --allow-dirty --target-dir target)
  tar -xzf "$ROOT/target/package/composure-$VERSION.crate"
  install_and_solve from-crate --path "composure-$VERSION"
}

# This one sees the last commit, not the working tree.
check_git() {
  git clone --quiet "$ROOT" clone
  install_and_solve from-git --git "file://$SCRATCH/clone" composure
}

[ $# -gt 0 ] || set -- npm vite site crate git
for check in "$@"; do
  say "Checking the $check installation"
  "check_$check"
done
say "Passed: $*"

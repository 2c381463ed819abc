#!/usr/bin/env bash
# Builds the page, lints it, and tests it in Chromium, Firefox and WebKit against the dragon command.
# Needs: Rust, and Node.js 20 or later. On Debian it installs the browsers.
set -euo pipefail
cd "$(dirname "$0")"

# shellcheck source=/dev/null
source ../../.ci/tools.sh
hash chromium 2>/dev/null || need_packages chromium
hash firefox 2>/dev/null || hash firefox-esr 2>/dev/null || need_packages firefox-esr
hash WebKitWebDriver Xvfb 2>/dev/null || need_packages webkit2gtk-driver xvfb
npm ci --ignore-scripts

cargo build --locked --manifest-path ../../Cargo.toml
bash build.sh

cargo fmt --check --package dragon-web --package bundle
cargo clippy --locked --target-dir ../../target/web --workspace --all-targets -- -D warnings
npm run lint
npm test

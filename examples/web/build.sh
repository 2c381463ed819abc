#!/usr/bin/env bash
# Builds the page as one file, target/dragon.html.
# Needs: Rust. Its wasm32 target is added if it is missing.
set -euo pipefail
cd "$(dirname "$0")"

# shellcheck source=/dev/null
source ../../.ci/tools.sh
use_rust_target wasm32-unknown-unknown

build=../../target/web
cargo build --locked --target-dir $build --release --lib --target wasm32-unknown-unknown
bash ../../packaging/notices.sh Cargo.toml wasm32-unknown-unknown >$build/notices.txt
cargo run --locked --target-dir $build --package bundle -- \
  $build/wasm32-unknown-unknown/release/dragon_web.wasm page $build/notices.txt ../../target/dragon.html

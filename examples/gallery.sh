#!/usr/bin/env bash
# Redraws the pictures in docs/images from the commands that the gallery shows beside them.
# Needs: dragon on the PATH.
set -euo pipefail
cd "$(dirname "$0")/../docs"

# shellcheck disable=SC2016 # The backticks are Markdown.
sed -n 's/^| !\[.*\](\(images[^)]*\)) | `\(dragon [^`]*\)` |$/\1 \2/p' gallery.md |
  while read -r image command; do
    # The last of a repeated flag counts, so the command's own size wins over this one.
    eval "dragon --size 300 ${command#dragon} --out $image"
    echo "$image"
  done

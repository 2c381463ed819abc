#!/usr/bin/env bash
# Four tiles that lock together about one point. Usage: laser.sh [KERF [FOLDER]]
# Cut tile.dxf four times, from four colours of stock; assembled.pdf shows them joined, at true size.
set -euo pipefail
kerf=${1:-0.15mm}
mkdir -p "${2:-laser}"
cd "${2:-laser}"

# A fixed step gives both files one scale. The narrowest neck is 0.7 of a step.
tile=(--order 7 --step 9mm --corners round --margin 5mm)
dragon "${tile[@]}" --style outline --kerf "$kerf" --out tile.dxf
dragon "${tile[@]}" --style fill --copies 4 --out assembled.pdf

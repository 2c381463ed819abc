#!/usr/bin/env bash
# 48 random foldings on a sheet, and one of them as an A2 print. Usage: choose.sh [SEED [FOLDER]]
# Look at sheet.png, then run it again with the seed of the folding that you like best.
set -euo pipefail
seed=${1:-22}
mkdir -p "${2:-choose}"
cd "${2:-choose}"

dragon --order 20 --folds random --seed 1..48 --sheet 8x6 --heading level --size 4k --out sheet.png

# The sheet stores its command, so the print needs only what differs. A line would be pale at
# this size, while a fill is as solid as the curve looks on the sheet.
dragon --from sheet.png --seed "$seed" --heading fit --style fill --gradient viridis \
  --size a2 --margin 30mm --dpi 300 --out 'print-{folds}.png'

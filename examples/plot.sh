#!/usr/bin/env bash
# An A4 plot for four pens: one layer and one unbroken stroke for each copy. Usage: plot.sh [OUT.svg]
# Needs: vpype (pipx install vpype).
set -euo pipefail

# Each path starts where the last one ended, so linemerge joins them all.
dragon --order 13 --copies 4 --corners chamfer --size a4 --margin 15mm --stroke-width 0.3mm |
  vpype read - linemerge --no-flip stat write "${1:-plot.svg}"

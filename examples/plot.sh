#!/usr/bin/env bash
# An A4 plot for four pens, each a numbered layer of one unbroken stroke. Usage: plot.sh [OUT.svg]
set -euo pipefail

# The largest corners keep the line from touching itself. Order 12 is wider than it is tall.
dragon --order 12 --corners round --corner-size 0.5 --bands 4 --color navy,teal,orange,crimson \
  --size a4-landscape --margin 15mm --stroke-width 0.4mm --plotter --out "${1:-plot.svg}"

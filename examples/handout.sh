#!/usr/bin/env bash
# One page that shows how each fold doubles the dragon. Usage: handout.sh [OUT.pdf]
set -euo pipefail

# Two bands colour the order below and its turned copy. A level heading keeps them from spinning.
dragon --order 1..12 --sheet 4x3 --bands 2 --heading level --corners round --corner-size 0.5 \
  --size a4-landscape --margin 12mm --out "${1:-handout.pdf}"

#!/usr/bin/env bash
# A table of fold words against angles. Usage: compare.sh [OUT.png]
set -euo pipefail

# The fold word changes faster than the angle, so with five columns each word has its own.
dragon --order 20 --folds R,RL,RRL,RRLL,RRRL --angle 80..95..5 --sheet 5x4 --heading level \
  --gradient viridis --size a3-landscape --dpi 150 --out "${1:-compare.png}"

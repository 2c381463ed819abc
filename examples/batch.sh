#!/usr/bin/env bash
# Three orders in each of eight gradients. Usage: batch.sh [FOLDER]
set -euo pipefail
mkdir -p "${1:-batch}"
cd "${1:-batch}"

# --gradient takes no series, so xargs varies it, with four commands at a time.
printf '%s\n' viridis turbo plasma magma inferno cividis warm cool |
  xargs -P 4 -I NAME dragon --gradient NAME --order 10..12 --quiet --out 'NAME-{order}.png'

#!/usr/bin/env bash
# Every fold word of three letters at three orders, four words at a time. Usage: batch.sh [FOLDER]
set -euo pipefail
mkdir -p "${1:-batch}"
cd "${1:-batch}"

printf '%s\n' {R,L}{R,L}{R,L} |
  xargs -P 4 -I WORD dragon --folds WORD --order 10..12 --quiet --out 'WORD-{order}.png'

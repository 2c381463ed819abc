#!/usr/bin/env bash
# A lesson on A4: the first orders with their turns, a dragon to finish by hand, and its key.
# Usage: worksheet.sh [FOLDER]
set -euo pipefail
mkdir -p "${1:-worksheet}"
cd "${1:-worksheet}"

paper=(--size a4 --margin 12mm)
dragon --order 1..4 --sheet 2x2 --mark start,end,turns --caption 'Order {order}: {turns}' \
  "${paper[@]}" --out letters.pdf

# A fixed step gives both pages one grid, so the key can be laid over the worksheet.
figure=(--order 5 --mark 'start,turns,grid' --step 25mm "${paper[@]}")
dragon "${figure[@]}" --segments 0..15 --caption 'Finish the dragon' --out worksheet.pdf
dragon "${figure[@]}" --bands 2 --color black,darkorange --caption 'The key' --out key.pdf

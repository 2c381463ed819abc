#!/usr/bin/env bash
# An A4 PDF. Usage: pdf.sh [OUT.pdf]
# Needs: rsvg-convert (Debian: librsvg2-bin).
set -euo pipefail

dragon --order 12 --corners round --size a4-landscape --margin 15mm |
  rsvg-convert --format pdf --output "${1:-dragon.pdf}"

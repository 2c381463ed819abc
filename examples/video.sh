#!/usr/bin/env bash
# The unfolding dragon as an MP4. Usage: video.sh [OUT.mp4]
# Needs: ffmpeg.
set -euo pipefail
frames=$(mktemp -d)
trap 'rm -r "$frames"' EXIT

# Video players want even sides. Numbered frames have no timing, so ffmpeg holds the last one.
dragon --order 14 --animate unfold --frames 337 --gradient viridis --size 1280x720 \
  --out "$frames/{frame:04}.png"
ffmpeg -loglevel error -y -framerate 30 -i "$frames/%04d.png" \
  -vf tpad=stop_mode=clone:stop_duration=2 -pix_fmt yuv420p "${1:-dragon.mp4}"

#!/usr/bin/env bash
# Packs a release archive: the program, its man page and completions, the page, the manual and the
# licence notices.
# Prints the archive's path. It is a zip if the program is for Windows, and else a tar.gz.
#
#   packaging/archive.sh [--program FILE] [--page FILE] [--target TRIPLE] [--out FOLDER]
#
# The program and the page are built unless they are given. TRIPLE is this machine's by default.
# For another one, $DRAGON_RUNNER names what runs its programs here, such as wine.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=${CARGO_TARGET_DIR:-$root/target}
program='' page='' has_glibc=false out=$build/dist
target=$(rustc -vV | sed -n 's/^host: //p')

while (($#)); do
  case $1 in
    --program) program=${2:?needs a file} ;;
    --page) page=${2:?needs a file} ;;
    --target) target=${2:?needs a triple} ;;
    --out) out=${2:?needs a folder} ;;
    *)
      echo "error: unknown argument '$1'; use --program, --page, --target or --out" >&2
      exit 2
      ;;
  esac
  shift 2
done

# Prints the notice of a glibc that is built in, from where Debian or Fedora keeps it.
glibc_notice() {
  local files=(/usr/share/doc/libc6/copyright /usr/share/common-licenses/LGPL-2.1)
  [[ -e ${files[0]} ]] || files=(/usr/share/licenses/glibc/*)
  if [[ ! -e ${files[0]} ]]; then
    echo "error: cannot find glibc's licence; build the program yourself, and give --program" >&2
    return 1
  fi
  printf '\nThe GNU C Library is built in too: %s, LGPL-2.1-or-later.\n' "$(getconf GNU_LIBC_VERSION)"
  printf 'Its source is at https://sourceware.org/glibc/. To link dragon with another copy, build\n'
  printf 'it from its source, as docs/install.md describes.\n\n'
  cat "${files[@]}"
}

exe=dragon
if [[ $target == *-windows-* ]]; then exe=dragon.exe; fi
if [[ -z $program ]]; then
  # With the C runtime built in, the program starts on older Linux, and on Windows without the
  # Visual C++ redistributable.
  flags=()
  case $target in *-linux-* | *-windows-msvc) flags=(-C target-feature=+crt-static) ;; esac
  cargo rustc --release --locked --target "$target" --manifest-path "$root/Cargo.toml" \
    --bin dragon -- ${flags[@]+"${flags[@]}"}
  if [[ $target == *-linux-gnu* ]]; then has_glibc=true; fi
  program=$build/$target/release/$exe
fi
if [[ -z $page ]]; then
  bash "$root/examples/web/build.sh" >&2
  page=$root/target/dragon.html
fi

dragon() { ${DRAGON_RUNNER:+"$DRAGON_RUNNER"} "$program" "$@"; }
version=$(dragon --version)
name=dragon-${version#dragon }-$target
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
stage=$work/$name

mkdir -p "$stage/completions" "$stage/examples" "$out"
cp "$program" "$stage/$exe"
cp "$page" "$stage/dragon.html"
cp -R "$root/README.md" "$root/docs" "$stage"
cp "$root"/examples/*.{sh,rs} "$stage/examples"
bash "$root/packaging/notices.sh" "$root/Cargo.toml" "$target" >"$stage/NOTICES.txt"
if $has_glibc; then glibc_notice >>"$stage/NOTICES.txt"; fi
dragon --generate man >"$stage/dragon.1"
dragon --generate bash >"$stage/completions/dragon.bash"
dragon --generate zsh >"$stage/completions/_dragon"
dragon --generate fish >"$stage/completions/dragon.fish"
dragon --generate powershell >"$stage/completions/_dragon.ps1"

out=$(cd "$out" && pwd)
cd "$work"
if [[ $exe == dragon ]]; then
  archive=$name.tar.gz
  # The variable keeps macOS from adding a ._ file for each entry.
  COPYFILE_DISABLE=1 tar -czf "$archive" "$name"
else
  archive=$name.zip
  # Git's bash on Windows comes with no zip.
  if hash zip 2>/dev/null; then zip -qr "$archive" "$name"; else 7z a "$archive" "$name" >&2; fi
fi
mv "$archive" "$out"
echo "$out/$archive"

# shellcheck shell=bash
# What the scripts share: each step installs or builds only what is missing. The steps write to
# standard error and read nothing, so a script can stand in a pipe. A step that fails exits with 2.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${PIXLOCK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/pixlock}
export PIXLOCK_BUILD=${PIXLOCK_BUILD:-$root/build}
export PIXLOCK=$PIXLOCK_BUILD/pixlock
export PIXLOCK_MEDIA=$cache/media

say() { echo "pixlock: $*" >&2; }
die() {
  say "$@"
  exit 2
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# The names in scripts/packages/LIST.txt.
listed() {
  local list
  for list; do sed 's/#.*//' "$root/scripts/packages/$list.txt"; done | xargs -n1
}

apt_updated=false
update_apt() {
  $apt_updated || as_root apt-get update -qq >&2 </dev/null || say "apt-get update failed"
  apt_updated=true
}

# install_packages LIST...: Debian packages. Elsewhere CMake names what is missing.
install_packages() {
  command -v apt-get >/dev/null || return 0
  local name installed missing=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
  for name in $(listed "$@"); do
    [[ $'\n'$installed$'\n' == *$'\n'$name$'\n'* ]] || missing+=("$name")
  done
  ((${#missing[@]})) || return 0
  say "installing ${missing[*]}"
  update_apt
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null </dev/null ||
    die "could not install them. Run: sudo apt-get install ${missing[*]}"
}

# install_python LIST...: PyPI packages, in an environment that then leads the PATH.
install_python() {
  local venv=$cache/venv list
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv" >&2 || die "could not make $venv"
  export PATH=$venv/bin:$PATH
  for list; do
    cmp -s "$root/scripts/packages/$list.txt" "$venv/$list.txt" && continue
    say "installing $(listed "$list" | xargs)"
    pip install -q --no-compile --disable-pip-version-check \
      -r "$root/scripts/packages/$list.txt" >&2 </dev/null || die "pip could not install them"
    cp "$root/scripts/packages/$list.txt" "$venv/$list.txt"
  done
}

# install_conda FOLDER PACKAGE...: makes FOLDER afresh, with conda-forge's newest of these.
install_conda() {
  command -v micromamba >/dev/null ||
    die "this needs micromamba on the PATH. It is one file, and needs no root: see" \
      "https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html"
  say "installing from conda-forge: ${*:2}"
  micromamba create -q -y --override-channels -c conda-forge -p "$@" >&2 </dev/null ||
    die "micromamba could not install them"
}

# unpack_media PACKAGE PATTERN...: takes files out of a Debian package without installing it.
unpack_media() {
  local package=$1 scratch
  shift
  [[ -e $PIXLOCK_MEDIA/.$package ]] && return 0
  say "fetching test media from $package"
  update_apt
  mkdir -p "$PIXLOCK_MEDIA"
  scratch=$(mktemp -d)
  (cd "$scratch" && apt-get download -qq "$package" 2>/dev/null </dev/null) ||
    die "could not download $package"
  dpkg-deb --fsys-tarfile "$scratch"/*.deb |
    tar -x -C "$PIXLOCK_MEDIA" --transform 's|.*/||' --wildcards "$@" ||
    die "$package does not hold $*"
  rm -r "$scratch"
  touch "$PIXLOCK_MEDIA/.$package"
}

fetch_media() {
  unpack_media python3-skimage '*/skimage/data/*.png' '*/skimage/data/*.jpg'
  unpack_media blender-data '*/studiolights/world/*.exr'
  unpack_media opencv-doc '*/vtest.avi'
  unpack_media pocketsphinx-testdata '*/librivox/*.wav'
}

# Debian 12 has lcov 1. Unpacks Debian 13's in $cache/lcov2, from the mirror that apt already uses.
unpack_lcov2() {
  local scratch mirror apt
  [[ -e $cache/lcov2/usr/bin/genhtml ]] && return 0
  # shellcheck disable=SC2016  # the variable is apt's
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' | sed -n 1p)
  [[ $mirror ]] || die "this needs lcov 2, or Debian 12, where it can fetch it"
  scratch=$(mktemp -d)
  mkdir "$scratch/sources" "$scratch/lists"
  echo "deb $mirror trixie main" >"$scratch/sources/trixie.list"
  apt=(apt-get -qq -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$scratch/sources"
    -o Dir::State::Lists="$scratch/lists" -o Dir::Cache="$scratch")
  (cd "$scratch" && "${apt[@]}" update && "${apt[@]}" download lcov) >&2 </dev/null ||
    die "could not download lcov 2"
  dpkg-deb -x "$scratch"/lcov_*.deb "$cache/lcov2"
  rm -r "$scratch"
}

# A setting that only makes CMake run again, and so find the packages of scripts/packages/isp.txt.
with_isp_packages=-DPIXLOCK_ISP_PACKAGES=ON

# configure [-DNAME=VALUE...]: runs CMake unless the build folder already has these settings.
configure() {
  local setting current=true first=() log
  set -- "$@" -DPIXLOCK_LINK_CHIP="${link_chip:-ON}"
  [[ ${CI:-} == true ]] && set -- "$@" -DPIXLOCK_WERROR=ON
  [[ ${PIXLOCK_VERILATOR:-} ]] && set -- "$@" -DPIXLOCK_VERILATOR="$PIXLOCK_VERILATOR"
  if [[ ! -e $PIXLOCK_BUILD/build.ninja && ! -e $PIXLOCK_BUILD/Makefile ]]; then
    current=false
    first=(-G Ninja)
    command -v ccache >/dev/null && first+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
  fi
  for setting; do
    setting=${setting#-D}
    grep -qsx "${setting%%=*}:[A-Z]*=${setting#*=}" "$PIXLOCK_BUILD/CMakeCache.txt" || current=false
  done
  $current && return 0
  log=$(cmake -S "$root" -B "$PIXLOCK_BUILD" "${first[@]}" "$@" 2>&1 </dev/null) ||
    die "CMake failed:"$'\n'"$log"
}

# build TARGET...
build() {
  cmake --build "$PIXLOCK_BUILD" -j "$(nproc)" --target "$@" >&2 </dev/null || die "the build failed"
}

# All that the tests and the linters need, but for the build itself.
prepare_tests() {
  install_packages run isp test
  install_python python
  configure "$with_isp_packages" -DPIXLOCK_TESTS=ON -DPIXLOCK_PYTHON=ON -DPython_EXECUTABLE="$cache/venv/bin/python"
}

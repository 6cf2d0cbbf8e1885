#!/usr/bin/env bash
# The work behind make's demo, test, bench, cross, lint, pictures and dist.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/debian.sh
. scripts/debian.sh
# shellcheck source=scripts/cross.sh
. scripts/cross.sh

jobs=$(getconf _NPROCESSORS_ONLN)
building=(g++ make pd-lib-builder puredata-dev puredata-core python3)
testing=("${building[@]}" cmake libgtest-dev libbenchmark-dev python3-numpy python3-pytest)

# Debian's Python modules belong to Debian's Python, which need not be first on the PATH.
python() {
  if has_apt && [ -x /usr/bin/python3 ]; then
    PYTHONPATH=scripts /usr/bin/python3 -B "$@"
  else
    PYTHONPATH=scripts python3 -B "$@"
  fi
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || { printf '%s\n' "$output" >&2 && return 1; }
}

# install_into FOLDER FLOATSIZE...
install_into() {
  local folder=$1 floatsize
  shift
  rm -rf "$folder/firstorder"
  for floatsize in "$@"; do
    echo "firstorder: building the $floatsize-bit externals into $folder/firstorder"
    quietly "${MAKE:-make}" -j"$jobs" install DESTDIR= PDLIBDIR="$folder" floatsize="$floatsize"
  done
}

# cmake_build FOLDER TARGET OPTION...
# Warnings are errors only in CI, so that a newer compiler's cannot stop a user.
cmake_build() {
  local folder=$1 target=$2
  shift 2
  echo "firstorder: building $target with CMake in $folder"
  quietly cmake -S . -B "$folder" -DFIRSTORDER_TESTS=ON -DFIRSTORDER_WERROR="${CI:+ON}" \
    -DPD_FLOATSIZE='32;64' "$@"
  MAKEFLAGS='' quietly cmake --build "$folder" -j"$jobs" --target "$target"
}

# unit_tests COMMAND..., shared out among the processors
unit_tests() {
  seq 0 $((jobs - 1)) |
    xargs -P"$jobs" -I{} env GTEST_TOTAL_SHARDS="$jobs" GTEST_SHARD_INDEX={} "$@" --gtest_brief=1
}

unpack_newer_pd() {
  unpack build/hosts/pd-0.55 bookworm-backports "$(dpkg --print-architecture 2>/dev/null)" \
    puredata-core puredata64-core puredata-common puredata-gui puredata-dev libpd0 libpd-dev ||
    echo "firstorder: Pd 0.55 could not be had from bookworm-backports"
}

task_demo() {
  local has_display=${DISPLAY:-}${WAYLAND_DISPLAY:-}
  need "${building[@]}" ${has_display:+puredata-gui}
  install_into build/lib 32
  python scripts/demo.py ${has_display:+--open}
}

task_test() {
  need "${testing[@]}" python3-mpmath pd-cyclone valgrind git
  unpack_newer_pd
  install_into build/lib 32 64
  # make has used the system's m_pd.h, so this build tries the newer one.
  local header=$PWD/build/hosts/pd-0.55/usr/include/pd options=(-DFIRSTORDER_STATIC=ON)
  [ ! -d "$header" ] || options+=(-DPD_INCLUDE_DIR="$header")
  cmake_build build/cmake all "${options[@]}"
  cmake_build build/sanitized unit_tests -DFIRSTORDER_SANITIZE=ON
  quietly cmake --install build/cmake --prefix build/cmake-prefix
  build/cmake/tests/unit_tests --gtest_brief=1
  echo "firstorder: the same under AddressSanitizer and UBSan"
  unit_tests build/sanitized/tests/unit_tests
  python -m pytest tests/pd tests/package
}

task_bench() {
  need "${testing[@]}" pd-cyclone
  unpack_newer_pd
  install_into build/lib 32 64
  cmake_build build/cmake kernel_bench
  build/cmake/tests/kernel_bench --benchmark_min_time=0.05
  python tests/bench/in_pd.py
}

task_cross() {
  local -x CI=true
  local check
  need "${testing[@]}" qemu-user googletest
  for check in ${CHECKS:-clang new_gcc old_x86 arm64 arm32 windows}; do
    "cross_$check"
  done
}

task_lint() {
  need "${testing[@]}" clang clang-format clang-tidy shellcheck flake8 mypy
  unpack_newer_pd
  find include src tests \( -name '*.h' -o -name '*.cpp' \) -exec clang-format --dry-run --Werror {} +
  shellcheck -x .ci/run scripts/*.sh
  python -m flake8 scripts tests
  python -m mypy scripts tests/bench
  echo "firstorder: clang-tidy"
  find src tests -name '*.cpp' -print0 | quietly xargs -0 -P"$jobs" -I{} clang-tidy --quiet {} -- \
    -std=c++17 -Iinclude -Isrc -isystem /usr/include/pd -isystem build/hosts/pd-0.55/usr/include/pd \
    -DFIRSTORDER_VERSION='"0"'
}

task_pictures() {
  need "${building[@]}" puredata-gui python3-numpy python3-matplotlib xvfb xauth xdotool \
    imagemagick fonts-dejavu-core
  unpack_newer_pd
  install_into build/lib 32
  python scripts/plot_methods.py
  # A function cannot be handed to xvfb-run, so this script calls itself.
  xvfb-run -a -s '-screen 0 1366x768x24' bash scripts/tasks.sh screenshots
  cp build/screenshots/onepole~-help.png docs/pictures/onepole-help.png
}

task_screenshots() {
  python scripts/screenshots.py build/screenshots build/lib/firstorder/*.pd
}

task_dist() {
  install_into build/dist-lib 32 64
  python scripts/make_dist.py build/dist-lib/firstorder build/dist \
    "$("${MAKE:-make}" -s deken-platform | sed -n 's/^deken platform: //p')"
}

"task_$1"

#!/usr/bin/env bash
# The work behind make's demo, quick, test, bench, cross, lint, pictures, dist and release.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/debian.sh
. scripts/debian.sh
# shellcheck source=scripts/skipped.sh
. scripts/skipped.sh
# shellcheck source=scripts/release.sh
. scripts/release.sh
# shellcheck source=scripts/cross.sh
. scripts/cross.sh

jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}
building=(g++ make pd-lib-builder puredata-dev puredata-core python3)
testing=("${building[@]}" cmake libgtest-dev python3-numpy python3-pytest)

# need, for a task that compiles against Pd
prepare() {
  need "$@"
  PDINCLUDEDIR=$(pd_header_folder)
  export PDINCLUDEDIR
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

# ask_make TARGET OPTION...: the answer that the target prints after its own name
ask_make() {
  "${MAKE:-make}" -s "$@" | sed -n "s/^${1/-/ }: //p"
}

# cmake_build FOLDER TARGETS OPTION...
# Warnings are errors only in CI, so that a newer compiler's cannot stop a user.
cmake_build() {
  local folder=$1 targets
  read -ra targets <<<"$2"
  shift 2
  # Ninja keeps every processor busy where make would wait for a target to end.
  if command -v ninja >/dev/null; then
    local -x CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
  fi
  echo "firstorder: building ${targets[*]} with CMake in $folder"
  quietly cmake -S . -B "$folder" -DFIRSTORDER_TESTS=ON -DFIRSTORDER_WERROR="${CI:+ON}" \
    -DPD_FLOATSIZE='32;64' -DPD_INCLUDE_DIR="$PDINCLUDEDIR" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@"
  MAKEFLAGS='' quietly cmake --build "$folder" -j"$jobs" --target "${targets[@]}"
}

# Builds with make, and then these targets with CMake around the kernels that make has compiled.
build_both_ways() {
  local floatsize object kernels='' header=$PWD/build/hosts/pd-0.55/usr/include/pd
  install_into build/lib 32 64
  for floatsize in 32 64; do
    for object in $(ask_make kernel-objects floatsize=$floatsize); do
      kernels+=${kernels:+;}$PWD/$object
    done
  done
  # make has used the system's m_pd.h, so this build tries the newer one.
  [ -d "$header" ] || header=$PDINCLUDEDIR
  cmake_build build/cmake "$1" -DFIRSTORDER_STATIC=ON -DPD_INCLUDE_DIR="$header" \
    -DFIRSTORDER_KERNEL_OBJECTS="$kernels"
}

# unit_tests COMMAND..., shared out among the processors. Leaves their output in $unit_output.
unit_tests() {
  echo "firstorder: unit tests: $*"
  # More shards than processors, because the tests differ much in length.
  local shards=$((3 * jobs))
  unit_output=$(seq 0 $((shards - 1)) | xargs -P"$jobs" -I{} \
    env GTEST_TOTAL_SHARDS="$shards" GTEST_SHARD_INDEX={} "$@" --gtest_brief=1 2>&1) ||
    { printf '%s\n' "$unit_output" && return 1; }
  grep -E 'PASSED|SKIPPED|^widest path' <<<"$unit_output"
}

note_skipped_paths() {
  local paths
  paths=$(sed -n 's/^paths skipped: *//p' <<<"$unit_output")
  [ -z "$paths" ] || skip "vector path ${paths// /, }" "not on this processor"
}

# pytest OPTION..., on every processor if pytest-xdist is here
pytest() {
  local sharing=(-n "$jobs")
  python -c 'import xdist' 2>/dev/null || sharing=(-p no:xdist)
  python -m pytest "${sharing[@]}" "$@"
}

# Debian 12 has Pd 0.53, and 0.55 in its backports. Later systems have the rest themselves.
get_more_pds() {
  unpack build/hosts/pd-0.55 bookworm-backports "$(dpkg --print-architecture 2>/dev/null)" \
    puredata-core puredata64-core puredata-common puredata-gui puredata-dev libpd0 libpd-dev ||
    want puredata64-core libpd-dev
}

task_demo() {
  local has_display=${DISPLAY:-}${WAYLAND_DISPLAY:-}
  prepare "${building[@]}" ${has_display:+puredata-gui}
  install_into build/lib 32
  python scripts/demo.py ${has_display:+--open}
}

task_quick() {
  prepare "${testing[@]}"
  cmake_build build/quick unit_tests -DFIRSTORDER_QUICK=ON -DFIRSTORDER_EXTERNALS=OFF \
    -DCMAKE_CXX_FLAGS='-DFIRSTORDER_NO_AVX -DWITHOUT_GENERIC64'
  # Not the doubles, nor the tests that wait longest for a filter to settle.
  unit_tests build/quick/tests/unit_tests --gtest_filter='-*/1.*:*HalfPower*:*NothingOverflows*'
}

task_test() {
  prepare "${testing[@]}"
  want ninja-build python3-pytest-xdist python3-mpmath libbenchmark-dev pd-cyclone valgrind git clang
  get_more_pds
  open_account
  build_both_ways all
  rm -rf build/cmake-prefix
  quietly cmake --install build/cmake --prefix build/cmake-prefix
  unit_tests build/cmake/tests/unit_tests
  note_skipped_paths
  if echo 'int main() {}' | c++ -fsanitize=address,undefined -xc++ - -o build/sanitizable 2>/dev/null; then
    # AVX is the same text as SSE2 and the generic 64-byte vectors, and Valgrind runs it in Pd.
    cmake_build build/sanitized unit_tests -DFIRSTORDER_SANITIZE=ON \
      -DCMAKE_CXX_FLAGS=-DFIRSTORDER_NO_AVX
    # Those left out spend their time in more turns of the same loops.
    unit_tests build/sanitized/tests/unit_tests \
      --gtest_filter='-*HalfPower*:*LowpassLands*:*TailReachesZero*:*CreepsOrDithers:*LetsItGain'
  else
    skip_unless_ci "the sanitized unit tests" "this compiler cannot link AddressSanitizer and UBSan"
  fi
  pytest tests/pd tests/package
  close_account
}

task_bench() {
  prepare "${testing[@]}" libbenchmark-dev
  want pd-cyclone
  get_more_pds
  build_both_ways 'kernel_bench inline_bench'
  build/cmake/tests/inline_bench
  build/cmake/tests/kernel_bench --benchmark_min_time=0.05
  python tests/bench/in_pd.py
  python tests/bench/abstractions.py
  want emscripten
  if is_present emscripten && unpack_source build/hosts/pd-source puredata; then
    build_wasm_pd
    python tests/bench/in_wasm.py
  else
    echo "firstorder: skipped WebAssembly (it needs Debian 12's emscripten and sources of Pd)"
  fi
}

task_cross() {
  local -x CI=true
  local check checks=${CHECKS:-${all_checks[*]}} left_out=''
  for check in $checks; do
    if [[ " ${all_checks[*]} " != *" $check "* ]]; then
      echo "firstorder: there is no check $check. Choose among: ${all_checks[*]}" >&2
      return 1
    fi
  done
  prepare "${testing[@]}" qemu-user googletest
  want python3-pytest-xdist
  get_more_pds
  open_account
  for check in "${all_checks[@]}"; do
    if [[ " $checks " = *" $check "* ]]; then
      echo "firstorder: check $check, at $SECONDS s"
      "cross_$check"
    else
      left_out+=${left_out:+, }$check
    fi
  done
  [ -z "$left_out" ] || skip "checks $left_out" "not in CHECKS"
  close_account
}

# tidy FLAG..., of the files that are named on the standard input
tidy() {
  quietly xargs -0 -P"$jobs" -I{} clang-tidy --quiet {} -- -std=c++17 -Iinclude -Isrc \
    -isystem "$PDINCLUDEDIR" -isystem build/hosts/pd-0.55/usr/include/pd \
    -DFIRSTORDER_VERSION='"0"' "$@"
}

task_lint() {
  prepare "${testing[@]}" libbenchmark-dev clang clang-format clang-tidy shellcheck flake8 mypy
  get_more_pds
  open_account
  find include mk src tests \( -name '*.h' -o -name '*.cpp' \) \
    -exec clang-format --dry-run --Werror {} +
  shellcheck -x .ci/run scripts/*.sh
  python -m flake8 scripts tests
  python -m mypy scripts tests/harness tests/bench
  if conda_tool actionlint; then
    "$tools/actionlint/bin/actionlint" .github/workflows/*.yml
  else
    skip actionlint "$no_conda"
  fi
  echo "firstorder: clang-tidy"
  # The kernels are one text for both precisions, and take long.
  find src/kernels/paths -name '*.cpp' -print0 | tidy -DFIRSTORDER_ONLY_SAMPLE=float
  find mk src tests -name '*.cpp' -not -path 'src/kernels/paths/*' -print0 | tidy
  close_account
}

task_pictures() {
  prepare "${building[@]}" puredata-gui python3-numpy python3-matplotlib xvfb xauth xdotool \
    imagemagick fonts-dejavu-core
  get_more_pds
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
  local platforms
  install_into build/dist-lib 32 64
  read -ra platforms <<<"$(ask_make deken-platform)"
  python scripts/make_dist.py build/dist build/dist-lib/firstorder "${platforms[@]}"
  python scripts/make_dist.py build/dist
}

task_release() {
  local package
  rm -rf build/packages
  # The package for all of 32-bit Arm goes by either name.
  [ -z "${PACKAGES:-}" ] || export PACKAGES=${PACKAGES//linux-armv7/linux-armv6}
  for package in ${PACKAGES:-${all_packages[*]}}; do
    make_package "$package"
  done
  python scripts/make_dist.py build/packages
}

"task_$1"

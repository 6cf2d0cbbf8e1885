# shellcheck shell=bash
# The checks for other processors, systems and compilers. Sourced by tasks.sh.

# cross_cmake NAME TRIPLET SYSTEM PROCESSOR TARGET OPTION...
cross_cmake() {
  local name=$1 triplet=$2 system=$3 processor=$4 target=$5
  shift 5
  cmake_build "build/cross/$name/cmake" "$target" -DCMAKE_SYSTEM_NAME="$system" \
    -DCMAKE_SYSTEM_PROCESSOR="$processor" -DCMAKE_CXX_COMPILER="$triplet-g++" \
    -DCMAKE_C_COMPILER="$triplet-gcc" -DGOOGLETEST_SOURCE_DIR=/usr/src/googletest "$@"
}

# cross_make NAME TRIPLET FLOATSIZE OPTION...
# In a tree of links, because pd-lib-builder leaves its binaries beside the Makefile.
cross_make() {
  local folder=build/cross/$1 triplet=$2 floatsize=$3 entry
  shift 3
  echo "firstorder: building the $floatsize-bit externals for $triplet"
  mkdir -p "$folder/tree"
  for entry in Makefile scripts include src help abstractions firstorder-meta.pd README.md LICENSE; do
    ln -sfn "../../../../$entry" "$folder/tree/$entry"
  done
  quietly "${MAKE:-make}" -C "$folder/tree" -j"${jobs:?}" install PLATFORM="$triplet" DESTDIR= \
    PDLIBDIR=../lib floatsize="$floatsize" CXXFLAGS=-Werror "$@"
}

# unit_tests_reach PATH COMMAND..., where PATH must be the widest one tested, or is empty
unit_tests_reach() {
  local path=$1 output
  shift
  echo "firstorder: unit tests: $*"
  output=$(unit_tests "$@" 2>&1) || { printf '%s\n' "$output" && return 1; }
  grep -E 'PASSED|widest path' <<<"$output"
  grep -q "widest path tested: $path" <<<"$output"
}

cross_arm64() {
  need g++-aarch64-linux-gnu
  cross_cmake arm64 aarch64-linux-gnu Linux aarch64 all -DPD_FLOATSIZE=32 \
    -DPD_INCLUDE_DIR=/usr/include/pd
  unit_tests_reach neon qemu-aarch64 -L /usr/aarch64-linux-gnu \
    build/cross/arm64/cmake/tests/unit_tests
  cross_make arm64 aarch64-linux-gnu 32
  unpack build/cross/arm64/host bookworm-backports arm64 puredata-core
  unpack build/cross/arm64/libraries bookworm arm64 libasound2 libjack-jackd2-0 libportaudio2 \
    libdb5.3
  FIRSTORDER_ARM=$PWD/build/cross/arm64 python -m pytest tests/pd -m 'not slow' -k 'not cmake'
}

cross_arm32() {
  need g++-arm-linux-gnueabihf
  cross_cmake arm32 arm-linux-gnueabihf Linux armv7l unit_tests -DFIRSTORDER_EXTERNALS=OFF
  unit_tests_reach scalar qemu-arm -L /usr/arm-linux-gnueabihf \
    build/cross/arm32/cmake/tests/unit_tests
  cross_make arm32 arm-linux-gnueabihf 32
}

cross_old_x86() {
  install_into build/lib 32
  cmake_build build/cmake probe32
  python -m pytest tests/cross/test_old_processors.py
}

# Debian has no Pd for Windows. To link, an empty DLL with the names that Pd exports is enough.
make_empty_pd_dll() {
  mkdir -p "$(dirname "$1")"
  nm -D --defined-only "$(command -v pd)" | grep -v ' _\|@\| main$' |
    awk '$2 == "T" { print "void " $3 "(void) {}" } $2 ~ /[BD]/ { print "int " $3 " = 1;" }' |
    x86_64-w64-mingw32-gcc -shared -w -xc - -o "$1"
}

cross_windows() {
  need g++-mingw-w64-x86-64-posix wine wine64
  local triplet=x86_64-w64-mingw32 folder=$PWD/build/cross/windows floatsize
  make_empty_pd_dll "$folder/bin/pd.dll"
  make_empty_pd_dll "$folder/bin/pd64.dll"
  for floatsize in 32 64; do
    cross_make windows $triplet $floatsize PDINCLUDEDIR=/usr/include/pd PDBINDIR="$folder/bin"
  done
  python -m pytest tests/cross/test_windows_dlls.py
  cross_cmake windows $triplet Windows AMD64 all -DPD_FLOATSIZE=32 \
    -DPD_INCLUDE_DIR=/usr/include/pd -DPD_LIBRARY_32="$folder/bin/pd.dll"
  local -x WINEPREFIX=$folder/wine WINEDEBUG=-all
  quietly wine wineboot --init
  unit_tests_reach '' wine build/cross/windows/cmake/tests/unit_tests.exe
}

cross_clang() {
  need clang
  cmake_build build/cross/clang all -DCMAKE_CXX_COMPILER=clang++ -DFIRSTORDER_STATIC=ON
  unit_tests_reach '' build/cross/clang/tests/unit_tests
}

# Debian's GCC is too old to show how newer ones treat the pragmas that select a path.
cross_new_gcc() {
  local folder=$PWD/build/cross/gcc
  if ! command -v micromamba >/dev/null; then
    echo "firstorder: skipping GCC 16, which needs micromamba"
    return 0
  fi
  [ -d "$folder/bin" ] || quietly micromamba create -y -p "$folder" -c conda-forge gxx_linux-64=16
  echo "firstorder: checking the sources with GCC 16"
  "$folder/bin/x86_64-conda-linux-gnu-g++" -std=c++17 -Wall -Wextra -Werror -fsyntax-only -Isrc \
    -Iinclude src/{simd,design,kernels/paths,engine}/*.cpp
}

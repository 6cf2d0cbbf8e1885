# shellcheck shell=bash
# The checks of make cross, one function each.
. mk/tasks/lib/build.sh
. mk/tasks/lib/hosts.sh
. mk/tasks/lib/packages.sh
. mk/tasks/lib/testing.sh

# shellcheck disable=SC2034 # cross.sh reads it
all_checks=(packages old_python linux old_x86 arm64 arm32 armv6 arm_units arm_gcc cortex_m7 windows
  mingw wasm webpd clang new_gcc)

webpd_version=1.0.0-alpha.13

# All but the tests of patches, which are the same on every platform and slow under qemu.
object_tests=(tests/pd --ignore-glob='*/test_abstraction*' --ignore-glob='*/test_lesson*'
  --ignore=tests/pd/test_patches.py --ignore=tests/pd/test_controls.py)
# Every design in a changing patch, and every kind of bad value: what a compiler could get wrong.
arithmetic_tests=(tests/pd/test_faithful.py tests/pd/test_bad_values.py)

library_version() { sed -n 's/.* VERSION \(.*\);/\1/p' firstorder-meta.pd; }

# open_package NAME TAG: builds a package and its probes, and unzips it into build/cross/NAME
open_package() {
  make_package "$1"
  zig_make "$1" probes
  rm -rf "build/cross/$1"
  python -m zipfile -e build/packages/*"[v$(library_version)]($2-32)"*.dek "build/cross/$1"
}

# name_doubles_for_pd_053 NAME EXTENSION: that Pd knows one extension only, whatever its precision.
# Copies an opened package and its probe to NAME-double.
name_doubles_for_pd_053() {
  local folder binary name
  for folder in "cross/$1/firstorder" "release/$1/probe"; do
    rm -rf "build/${folder%/*}-double"
    mkdir -p "build/${folder/$1/$1-double}"
    cp -R "build/$folder/." "build/${folder/$1/$1-double}"
    for binary in "build/${folder/$1/$1-double}"/*".$1-64".*; do
      name=${binary%".$1-64".*}
      mv "$binary" "$name.$2"
    done
  done
}

# pd_tests FOLDER PLATFORM HOSTS TEST...: of the library in build/cross/FOLDER
pd_tests() {
  local -x FIRSTORDER_LIBRARY=build/cross/$1 FIRSTORDER_PROBES=build/release/$2/probe
  local -x FIRSTORDER_HOSTS=$3
  shift 3
  echo "firstorder: $FIRSTORDER_LIBRARY in Pd: $*"
  pytest -m 'not slow' "$@"
}

cross_packages() {
  need deken tcl
  conda_tool hy hy=1 || skip "the comparison with deken" "it needs Hy: ${no_conda:?}"
  make_packages
  HY=${tools:?}/hy/bin/hy LLVM=$LLVM ZIG=$ZIG pytest tests/cross/test_packages.py
}

cross_old_python() {
  if ! conda_tool python-3.9 python=3.9; then
    skip "Python 3.9" "$no_conda"
    return 0
  fi
  OLD_PYTHON=$tools/python-3.9/bin/python pytest tests/cross/test_old_python.py
}

cross_linux() {
  need pd-cyclone
  open_package linux-amd64 Linux-amd64
  pd_tests linux-amd64 linux-amd64 newest tests/pd
  pd_tests linux-amd64 linux-amd64 'system 0.55-double' "${object_tests[@]}"
  pd_tests linux-amd64 linux-amd64 '' tests/package/test_{loading,cyclone}.py
}

cross_old_x86() {
  open_package linux-amd64 Linux-amd64
  install_into build/cross/native 32
  pd_tests linux-amd64 linux-amd64 '' tests/cross/test_old_processors.py -k x86
  pd_tests native linux-amd64 '' tests/cross/test_old_processors.py -k x86
}

cross_arm64() {
  get_arm_pd arm64 aarch64-linux-gnu
  open_package linux-arm64 Linux-arm64
  pd_tests linux-arm64 linux-arm64 arm64 "${object_tests[@]}" tests/package/test_loading.py
  pd_tests linux-arm64 linux-arm64 arm64-double "${arithmetic_tests[@]}"
}

cross_arm32() {
  get_arm_pd armhf arm-linux-gnueabihf
  open_package linux-armv6 Linux-armv6
  pd_tests linux-armv6 linux-armv6 armv7 "${object_tests[@]}" tests/package/test_loading.py
  pd_tests linux-armv6 linux-armv6 armv7-double "${arithmetic_tests[@]}"
  pd_tests linux-armv6 linux-armv6 armv7 tests/cross/test_old_processors.py -k armv7
}

cross_armv6() {
  get_armv6_pd
  open_package linux-armv6 Linux-armv6
  name_doubles_for_pd_053 linux-armv6 pd_linux
  pd_tests linux-armv6 linux-armv6 armv6 "${arithmetic_tests[@]}"
  pd_tests linux-armv6 linux-armv6 armv6 tests/cross/test_old_processors.py -k armv6
  pd_tests linux-armv6-double linux-armv6-double armv6-double "${arithmetic_tests[@]}"
}

cross_arm_units() {
  need g++-aarch64-linux-gnu g++-arm-linux-gnueabihf
  zig_make linux-arm64 unit-tests
  unit_tests_reach neon qemu-aarch64 -cpu cortex-a72 -L /usr/aarch64-linux-gnu \
    build/release/linux-arm64/unit_tests
  zig_make linux-armv6 unit-tests
  unit_tests_reach neon qemu-arm -cpu cortex-a7 -L /usr/arm-linux-gnueabihf \
    build/release/linux-armv6/unit_tests --gtest_filter='-*/1.*' # NEON has no doubles here.
}

cross_arm_gcc() {
  get_arm_pd arm64 aarch64-linux-gnu
  zig_make linux-arm64 probes
  gcc_make arm64-gcc aarch64-linux-gnu 32
  pd_tests arm64-gcc linux-arm64 arm64 "${arithmetic_tests[@]}"
  get_arm_pd armhf arm-linux-gnueabihf
  zig_make linux-armv6 probes
  # In double precision, where the name of the file holds that of the processor.
  gcc_make armv7-gcc arm-linux-gnueabihf 64
  pd_tests armv7-gcc linux-armv6 armv7-double "${arithmetic_tests[@]}"
}

cross_cortex_m7() {
  need gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-dev qemu-system-arm
  pytest -rP tests/cross/test_cortex_m7.py
}

cross_windows() {
  get_windows_pd
  open_package windows-amd64 Windows-amd64
  name_doubles_for_pd_053 windows-amd64 dll
  with_wine pd_tests windows-amd64 windows-amd64 windows tests/pd tests/cross/test_windows.py \
    -k 'not gccs'
  with_wine pd_tests windows-amd64-double windows-amd64-double windows-double \
    "${arithmetic_tests[@]}"
}

cross_mingw() {
  get_windows_pd
  zig_make windows-amd64 probes
  # Unoptimised, which spills the most vectors onto the stack.
  gcc_make windows-gcc x86_64-w64-mingw32 32 PDBINDIR="$PWD/build/hosts/pd-windows-32/bin" \
    CFLAGS='-Wall -Wextra -O0 -DFIRSTORDER_SMALL_CODE'
  with_wine pd_tests windows-gcc windows-amd64 windows "${arithmetic_tests[@]}" \
    tests/cross/test_windows.py
}

cross_wasm() {
  build_wasm pd unit_tests
  unit_tests_reach simd128 node build/cross/wasm/firstorder/tests/unit_tests.js
  pd_tests wasm wasm wasm "${arithmetic_tests[@]}" tests/cross/test_wasm.py
  pd_tests wasm wasm wasm tests/cross/test_old_processors.py -k wasm
}

cross_webpd() {
  local folder=$tools/webpd-$webpd_version
  command -v npm >/dev/null || need npm
  [ -d "$folder/node_modules/webpd" ] ||
    quietly npm install --prefix "$folder" --ignore-scripts "webpd@$webpd_version"
  WEBPD=$folder/node_modules/webpd pytest tests/cross/test_webpd.py
}

# Zig is a recent Clang. This is the system's, through CMake.
cross_clang() {
  need clang
  cmake_build build/cross/clang/cmake all -DCMAKE_CXX_COMPILER=clang++ -DPD_FLOATSIZE=32 \
    -DFIRSTORDER_QUICK=ON -DFIRSTORDER_TESTS=OFF -DPDLIBDIR=.
  quietly cmake --install build/cross/clang/cmake --prefix build/cross/clang
  zig_make linux-amd64 probes
  pd_tests clang linux-amd64 newest "${arithmetic_tests[@]}"
}

# Debian's GCC is too old to show how newer ones treat the pragmas that select a path.
cross_new_gcc() {
  if ! conda_tool gcc-16 gxx_linux-64=16; then
    skip "GCC 16" "$no_conda"
    return 0
  fi
  echo "firstorder: checking the sources with GCC 16"
  find src/{simd,kernels,engine} -name '*.cpp' -print0 | xargs -0 -n1 -P"$jobs" \
    "$tools/gcc-16/bin/x86_64-conda-linux-gnu-g++" -std=c++17 -Wall -Wextra -Werror -fsyntax-only \
    -Isrc -Iinclude -DFIRSTORDER_ONLY_SAMPLE=float
}

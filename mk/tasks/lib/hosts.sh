# The Pds that tests run in beside the system's, kept in build/hosts.
. mk/tasks/lib/build.sh
. mk/tasks/lib/unpack.sh

# Debian 12 has Pd 0.53, and 0.55 in its backports. Later systems have the rest themselves.
get_more_pds() {
  unpack build/hosts/pd-0.55 bookworm-backports "$(dpkg --print-architecture 2>/dev/null)" \
    puredata-core puredata64-core puredata-common puredata-gui puredata-dev libpd0 libpd-dev ||
    want puredata64-core libpd-dev
}

# get_arm_pd ARCHITECTURE TRIPLET, whose GCC brings the libraries that qemu loads
get_arm_pd() {
  need "g++-$2"
  unpack "build/hosts/pd-$1" bookworm-backports "$1" puredata-core puredata64-core
  unpack "build/hosts/libraries-$1" bookworm "$1" libasound2 libjack-jackd2-0 libportaudio2 libdb5.3
}

get_windows_pd() {
  # Without the preloader, Linux now and then puts the heap at an address that Wine needs, and
  # Wine exits with 1.
  need g++-mingw-w64-x86-64-posix wine wine64 wine64-preloader
  unpack_source build/hosts/pd-source puredata
  echo "firstorder: building Pd for Windows"
  quietly "$MAKE" -f mk/foreign_pds.mk -j"${jobs:?}" windows
}

get_armv6_pd() {
  need g++-arm-linux-gnueabihf gcc-arm-none-eabi
  unpack_source build/hosts/pd-source puredata
  unpack_source build/hosts/musl-source musl
  echo "firstorder: building Pd for ARMv6"
  quietly "$MAKE" -f mk/foreign_pds.mk -j"$jobs" armv6
}

# build_wasm TARGETS: pd, which is libpd with the objects linked in, and unit_tests
build_wasm() {
  need emscripten googletest
  unpack_source build/hosts/pd-source puredata
  # Debian's Emscripten needs Debian's modules, also where node came from elsewhere.
  local -x NODE_PATH=/usr/share/nodejs
  cmake_build tests/cross/wasm build/cross/wasm "$1" -DPD_FLOATSIZE=32 \
    --toolchain /usr/share/emscripten/cmake/Modules/Platform/Emscripten.cmake \
    -DPD_INCLUDE_DIR="$PWD/build/hosts/pd-source/src"
}

# with_wine COMMAND...
with_wine() (
  export WINEPREFIX=$PWD/build/hosts/wine WINEDEBUG=-all
  # Started from a test, Wine's services would hold on to its pipes, and start anew for each.
  mkdir -p "$WINEPREFIX"
  wineserver --persistent >/dev/null 2>&1
  trap 'wineserver --kill && wineserver --wait' EXIT
  wine wineboot --init >"$WINEPREFIX.log" 2>&1
  # A Pd that was stopped while it started leaves a mark, which makes every later one ignore -lib.
  wine reg add 'HKCU\Software\Pure-Data' /v loading /d no /f >>"$WINEPREFIX.log" 2>&1
  "$@"
)

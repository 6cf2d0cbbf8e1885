# shellcheck shell=bash
# The packages for every platform, built with Zig.
. mk/tasks/lib/conda.sh

all_packages=(linux-amd64 linux-arm64 linux-armv6 windows-amd64 macos)
zig_version=0.15.2

find_release_tools() {
  prepare make puredata-dev puredata-core python3 llvm
  LLVM=$(llvm-config --bindir)
  if [ -z "${ZIG:-}" ]; then
    if ! conda_tool "zig-$zig_version" "zig=$zig_version"; then
      echo "firstorder: Zig $zig_version is missing: $no_conda. Or name yours with ZIG=." >&2
      return 1
    fi
    ZIG=$tools/zig-$zig_version/bin/zig
  fi
  export ZIG_GLOBAL_CACHE_DIR=${ZIG_GLOBAL_CACHE_DIR:-$tools/zig-cache}
  export ZIG_LOCAL_CACHE_DIR=$ZIG_GLOBAL_CACHE_DIR
}

# zig_make PLATFORM GOAL...
zig_make() {
  local platform=$1
  shift
  find_release_tools
  echo "firstorder: building $1 for $platform with Zig"
  quietly "${MAKE:-make}" -f mk/release.mk -j"${jobs:?}" platform="$platform" ZIG="$ZIG" \
    LLVM="$LLVM" "$@"
}

# make_package NAME: one of all_packages, into build/packages
make_package() {
  local name=$1 staged=build/release/$1/firstorder platforms
  if [[ " ${all_packages[*]} " != *" $name "* ]]; then
    echo "firstorder: there is no package $name. Choose among: ${all_packages[*]}" >&2
    return 1
  fi
  rm -rf "$staged"
  if [ "$name" = macos ]; then
    zig_make darwin-amd64 externals
    zig_make darwin-arm64 externals
    zig_make darwin-fat universal data staged="$staged"
    platforms=(Darwin-amd64 Darwin-arm64)
  else
    zig_make "$name" externals data staged="$staged"
    cp "build/release/$name"/bin/* "$staged"
    platforms=("${name^}")
  fi
  if [ "$name" = linux-armv6 ]; then
    # deken offers nothing older to an armv8.
    platforms+=(Linux-armv7 Linux-armv8)
  fi
  python mk/make_dist.py build/packages "$staged" "${platforms[@]}"
}

# Those that PACKAGES names, or all, and the sources.
make_packages() {
  local package
  rm -rf build/packages
  for package in ${PACKAGES:-${all_packages[*]}}; do
    make_package "$package"
  done
  python mk/make_dist.py build/packages
}

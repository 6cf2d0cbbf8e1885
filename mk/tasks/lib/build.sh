# shellcheck shell=bash
# Building with make and with CMake.

# install_into FOLDER FLOATSIZE...
install_into() {
  local folder=$1 floatsize
  shift
  rm -rf "$folder/firstorder"
  for floatsize in "$@"; do
    echo "firstorder: building the $floatsize-bit externals into $folder/firstorder"
    quietly "${MAKE:-make}" -j"${jobs:?}" install DESTDIR= PDLIBDIR="$folder" floatsize="$floatsize"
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

# gcc_make FOLDER TRIPLET FLOATSIZE OPTION...: plain make with a cross GCC, into build/cross/FOLDER
# In a tree of links, because pd-lib-builder leaves its binaries beside the Makefile.
gcc_make() {
  local folder=build/cross/$1 triplet=$2 floatsize=$3 entry
  shift 3
  echo "firstorder: building the $floatsize-bit externals with $triplet-g++"
  mkdir -p "$folder/tree"
  for entry in Makefile mk include src help abstractions docs firstorder-meta.pd README.deken.pd *.md LICENSE; do
    ln -sfn "../../../../$entry" "$folder/tree/$entry"
  done
  quietly "${MAKE:-make}" -C "$folder/tree" -j"${jobs:?}" install PLATFORM="$triplet" DESTDIR= \
    PDLIBDIR=.. floatsize="$floatsize" CPPFLAGS=-Werror "$@"
}

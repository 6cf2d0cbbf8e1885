# Building with make and with CMake.

# install_into FOLDER FLOATSIZE...
install_into() {
  local folder=$1 floatsize
  shift
  rm -rf "$folder/firstorder"
  for floatsize in "$@"; do
    echo "firstorder: building the $floatsize-bit externals into $folder/firstorder"
    quietly "$MAKE" -j"${jobs:?}" install DESTDIR= PDLIBDIR="$folder" floatsize="$floatsize"
  done
}

# cmake_build SOURCE FOLDER TARGETS OPTION...
# Warnings are errors only in CI, so that a newer compiler's cannot stop a user.
cmake_build() {
  local source=$1 folder=$2 targets
  read -ra targets <<<"$3"
  shift 3
  echo "firstorder: building ${targets[*]} with CMake in $folder"
  quietly cmake -S "$source" -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Release -DFIRSTORDER_TESTS=ON \
    -DFIRSTORDER_WERROR="${CI:+ON}" -DPD_FLOATSIZE='32;64' -DPD_INCLUDE_DIR="$PDINCLUDEDIR" \
    -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@"
  MAKEFLAGS='' quietly cmake --build "$folder" -j"$jobs" --target "${targets[@]}"
}

# Builds with make, and then these targets with CMake.
build_both_ways() {
  local header=$PWD/build/hosts/pd-0.55/usr/include/pd
  install_into build/lib 32 64
  # make has used the system's m_pd.h, so this build tries the newer one.
  [ -d "$header" ] || header=$PDINCLUDEDIR
  cmake_build . build/cmake "$1" -DFIRSTORDER_STATIC=ON -DPD_INCLUDE_DIR="$header"
}

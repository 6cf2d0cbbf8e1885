# shellcheck shell=bash
# Getting what a task needs from Debian's packages. Sourced by tasks.sh.

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || { printf '%s\n' "$output" >&2 && return 1; }
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

can_install() { has_apt && { [ "$(id -u)" = 0 ] || command -v sudo >/dev/null; }; }

# Debian's Python modules belong to Debian's Python, which need not be first on the PATH.
python() {
  local usual=python3
  if has_apt && [ -x /usr/bin/python3 ]; then
    usual=/usr/bin/python3
  fi
  PYTHONPATH=tests/harness "${FIRSTORDER_PYTHON:-$usual}" -B "$@"
}

# The folder of m_pd.h: the one that is named, or the one that belongs to the Pd on the PATH.
pd_header_folder() {
  local prefix folder
  prefix=$(dirname "$(command -v pd || echo /usr/bin/pd)")/..
  for folder in "${PDINCLUDEDIR:-}" "$prefix/include/pd" "$prefix/include" "$prefix/src"; do
    if [ -f "$folder/m_pd.h" ]; then
      (cd "$folder" && pwd)
      return 0
    fi
  done
  return 1
}

has_header() { echo "#include <$1>" | c++ -std=c++17 -E -xc++ -; }

# Whether something that the package would bring is here, however it came.
is_present() {
  case $1 in
    g++) command -v c++ ;;
    g++-mingw-w64-x86-64-posix) command -v x86_64-w64-mingw32-g++ ;;
    g++-*) command -v "${1#g++-}-g++" ;;
    puredata-core | puredata-gui) command -v pd ;;
    puredata-dev) pd_header_folder ;;
    pd-lib-builder) ls "${PDLIBBUILDER_DIR:-/usr/share/pd-lib-builder}/Makefile.pdlibbuilder" ;;
    libgtest-dev) has_header gtest/gtest.h ;;
    libbenchmark-dev) has_header benchmark/benchmark.h ;;
    googletest) ls /usr/src/googletest ;;
    python3-pytest-xdist) python -c 'import xdist' ;;
    python3-* | flake8 | mypy) python -c "import ${1#python3-}" ;;
    llvm) command -v llvm-config ;;
    qemu-user) command -v qemu-aarch64 ;;
    emscripten) command -v emcc ;;
    wine64*) command -v wine ;;
    xvfb) command -v xvfb-run ;;
    imagemagick) command -v import ;;
    fonts-dejavu-core) fc-list | grep DejaVuSansMono ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

is_installed() {
  case $1 in
    pd-lib-builder | puredata-core | puredata-dev) is_present "$1" && return 0 ;;
  esac
  if has_apt; then
    dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
  else
    is_present "$1"
  fi
}

install_packages() {
  echo "firstorder: installing $*"
  # One broken source of somebody else's must not stop us; the install fails if it matters.
  as_root apt-get update -qq || true
  quietly as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "$@"
}

# Installs these packages, or fails and names those that are missing.
need() {
  local missing=() package
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if ! can_install; then
    echo "firstorder: please install these (Debian's names): ${missing[*]}" >&2
    return 1
  fi
  install_packages "${missing[@]}"
}

# Installs those of these packages that can be had. What uses one looks for it, or is skipped.
want() {
  local missing=() package
  can_install || return 0
  for package in "$@"; do
    if ! is_installed "$package" && apt-cache show "$package" 2>/dev/null | grep ^Size >/dev/null; then
      missing+=("$package")
    fi
  done
  [ ${#missing[@]} -eq 0 ] || install_packages "${missing[@]}" || true
}

debian_mirror() {
  # shellcheck disable=SC2016 # apt expands these
  apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
    awk '$1 == "bookworm" && $2 ~ /debian\/?$/ { print $2; exit }'
}

# fetch FOLDER SUITE ARCHITECTURE COMMAND...
# Runs an apt-get command in a new folder, with a private state, so the system stays as it was.
fetch() {
  local state=$PWD/$1 suite=$2 architecture=$3 mirror kind=deb
  shift 3
  has_apt && mirror=$(debian_mirror) && [ -n "$mirror" ] || return 1
  [ "$1" != source ] || kind='deb-src'
  rm -rf "$state"
  mkdir -p "$state/lists/partial" "$state/none"
  echo "$kind [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" \
    >"$state/sources.list"
  local apt=(apt-get -qq -o "Dir::Etc::sourcelist=$state/sources.list"
    -o "Dir::Etc::sourceparts=$state/none" -o "Dir::State::lists=$state/lists"
    -o "Dir::Cache=$state" -o Dir::State::status=/dev/null -o "APT::Sandbox::User=$(id -un)"
    -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
    -o Acquire::Retries=3)
  (cd "$state" && "${apt[@]}" update && quietly "${apt[@]}" "$@")
}

# unpack FOLDER SUITE ARCHITECTURE PACKAGE...
unpack() {
  local folder=$1 suite=$2 architecture=$3 deb
  shift 3
  [ "$(cat "$folder/.packages" 2>/dev/null)" != "$suite $*" ] || return 0
  fetch "$folder.apt" "$suite" "$architecture" download "$@" || return 1
  echo "firstorder: unpacking $* ($suite, $architecture) into $folder"
  rm -rf "$folder"
  mkdir -p "$folder"
  for deb in "$folder.apt"/*.deb; do
    dpkg -x "$deb" "$folder" || return 1
  done
  rm -rf "$folder.apt"
  echo "$suite $*" >"$folder/.packages"
}

# unpack_source FOLDER PACKAGE: the upstream sources of one of Debian 12's packages
unpack_source() {
  local folder=$1
  [ ! -d "$folder" ] || return 0
  fetch "$folder.apt" bookworm "$(dpkg --print-architecture)" source --download-only "$2" || return 1
  mkdir "$folder.apt/source"
  tar -xf "$folder.apt"/*.orig.tar.?z -C "$folder.apt/source" --strip-components=1
  mv "$folder.apt/source" "$folder"
  rm -rf "$folder.apt"
}

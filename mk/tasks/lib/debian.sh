# shellcheck shell=bash
# Installing the Debian packages that a task needs.

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

can_install() { has_apt && { [ "$(id -u)" = 0 ] || command -v sudo >/dev/null; }; }

has_header() { echo "#include <$1>" | c++ -std=c++17 -E -xc++ -; }

# Whether something that the package would bring is here, however it came.
is_present() {
  case $1 in
    g++) command -v c++ ;;
    ninja-build) command -v ninja ;;
    puredata-core | puredata-gui) command -v pd ;;
    puredata-dev) pd_header_folder ;;
    pd-lib-builder) ls "${PDLIBBUILDER_DIR:-/usr/share/pd-lib-builder}/Makefile.pdlibbuilder" ;;
    libgtest-dev) has_header gtest/gtest.h ;;
    libbenchmark-dev) has_header benchmark/benchmark.h ;;
    python3-pytest-xdist) python -c 'import xdist' ;;
    python3-* | flake8 | mypy) python -c "import ${1#python3-}" ;;
    llvm) command -v llvm-config ;;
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

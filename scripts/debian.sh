# shellcheck shell=bash
# Getting what a task needs from Debian's packages. Sourced by tasks.sh.

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Where there is no apt: whether something that the package would bring is here.
is_present() {
  case $1 in
    g++) command -v c++ ;;
    puredata-core | puredata-gui) command -v pd ;;
    puredata-dev) echo '#include <m_pd.h>' | c++ -E -I"${PDINCLUDEDIR:-/usr/include/pd}" - ;;
    pd-lib-builder) ls "${PDLIBBUILDER_DIR:-/usr/share/pd-lib-builder}/Makefile.pdlibbuilder" ;;
    libgtest-dev) echo '#include <gtest/gtest.h>' | c++ -std=c++17 -E -xc++ - ;;
    libbenchmark-dev) echo '#include <benchmark/benchmark.h>' | c++ -std=c++17 -E -xc++ - ;;
    python3-*) python3 -c "import ${1#python3-}" ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

is_installed() {
  if [ "$1" = pd-lib-builder ] && is_present "$1"; then
    return 0
  elif has_apt; then
    dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
  else
    is_present "$1"
  fi
}

need() {
  local missing=() package
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if ! has_apt || { [ "$(id -u)" != 0 ] && ! command -v sudo >/dev/null; }; then
    echo "firstorder: please install these (Debian's names): ${missing[*]}" >&2
    return 1
  fi
  echo "firstorder: installing ${missing[*]}"
  # One broken source of somebody else's must not stop us; the install fails if it matters.
  as_root apt-get update -qq || true
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

debian_mirror() {
  # shellcheck disable=SC2016 # apt expands these
  apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
    awk '$1 == "bookworm" && $2 ~ /debian\/?$/ { print $2; exit }'
}

# unpack FOLDER SUITE ARCHITECTURE PACKAGE...
# Unpacks packages into a folder, with a private apt state, so the system stays as it was.
unpack() {
  local folder=$1 suite=$2 architecture=$3 mirror
  shift 3
  [ "$(cat "$folder/.packages" 2>/dev/null)" != "$suite $*" ] || return 0
  has_apt && mirror=$(debian_mirror) && [ -n "$mirror" ] || return 1
  echo "firstorder: unpacking $* ($suite, $architecture) into $folder"
  local state=$PWD/$folder.apt deb
  rm -rf "$folder" "$state"
  mkdir -p "$state/lists/partial" "$state/none" "$folder"
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" \
    >"$state/sources.list"
  local apt=(apt-get -qq -o "Dir::Etc::sourcelist=$state/sources.list"
    -o "Dir::Etc::sourceparts=$state/none" -o "Dir::State::lists=$state/lists"
    -o "Dir::Cache=$state" -o Dir::State::status=/dev/null -o "APT::Sandbox::User=$(id -un)"
    -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
    -o Acquire::Retries=3)
  (cd "$state" && "${apt[@]}" update && "${apt[@]}" download "$@") || return 1
  for deb in "$state"/*.deb; do
    dpkg -x "$deb" "$folder" || return 1
  done
  rm -rf "$state"
  echo "$suite $*" >"$folder/.packages"
}

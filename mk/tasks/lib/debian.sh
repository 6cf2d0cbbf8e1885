# Installing the Debian packages that a task needs.

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

can_install() { has_apt && { [ "$(id -u)" = 0 ] || command -v sudo >/dev/null; }; }

# A Pd that came some other way serves as well as Debian's.
is_installed() {
  case $1 in
    puredata-core) command -v pd ;;
    puredata-dev) pd_header_folder ;;
    pd-lib-builder) ls "${PDLIBBUILDER_DIR:-/usr/share/pd-lib-builder}/Makefile.pdlibbuilder" ;;
    *) dpkg-query -W -f '${Status}' "$1" | grep 'ok installed' ;;
  esac >/dev/null 2>&1
}

install_packages() {
  echo "firstorder: installing $*"
  # One broken source of somebody else's must not stop us; the install fails if it matters.
  as_root apt-get update -qq || true
  quietly as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "$@"
}

# Installs these packages. Where it cannot, it names them, and the task goes on with what is there.
need() {
  local missing=() package
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if can_install; then
    install_packages "${missing[@]}"
  else
    echo "firstorder: this task needs these, as Debian names them: ${missing[*]}" >&2
  fi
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

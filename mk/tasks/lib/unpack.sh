# Unpacking Debian's packages into a folder, for other suites and processors than the system's.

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
  tar -xf "$folder.apt"/*.orig.tar.?z -C "$folder.apt/source" --strip-components=1 || return 1
  mv "$folder.apt/source" "$folder"
  rm -rf "$folder.apt"
}

# Installing the tools that Debian 12 lacks, from conda-forge.

# Outside the checkout, because Zig takes minutes to build its libc++ for each platform.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/firstorder
# shellcheck disable=SC2034 # those who skip something read it
no_conda="it comes from conda-forge, through micromamba, mamba or conda"

# conda_tool FOLDER [PACKAGE]: installs a package of conda-forge into $tools/FOLDER
conda_tool() {
  local folder=$tools/$1 package=${2:-$1} installer
  [ ! -f "$folder/.complete" ] || return 0
  installer=$(command -v micromamba || command -v mamba || command -v conda) || return 1
  echo "firstorder: installing $package into $folder"
  rm -rf "$folder"
  # Callers test our status, yet a failed install is no reason to skip.
  quietly "$installer" create -y -p "$folder" --override-channels -c conda-forge "$package" || exit 1
  touch "$folder/.complete"
}

# What every task starts with. make runs each from the root of the sources.
set -euo pipefail
. mk/tasks/lib/debian.sh
. mk/tasks/lib/skipped.sh

# shellcheck disable=SC2034 # the tasks read these
{
  jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}
  building=(g++ make pd-lib-builder puredata-dev puredata-core python3)
  testing=("${building[@]}" cmake ninja-build libgtest-dev python3-{numpy,pytest,pytest-xdist})
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || { printf '%s\n' "$output" >&2 && return 1; }
}

# Debian's Python modules belong to Debian's Python, which need not be first on the PATH.
python_program() {
  local usual=python3
  if has_apt && [ -x /usr/bin/python3 ]; then
    usual=/usr/bin/python3
  fi
  echo "${FIRSTORDER_PYTHON:-$usual}"
}

python() { command "$(python_program)" -B "$@"; }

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

# need, for a task that compiles against Pd
prepare() {
  need "$@"
  PDINCLUDEDIR=$(pd_header_folder) || { echo 'firstorder: no m_pd.h; set PDINCLUDEDIR' >&2 && exit 1; }
  export PDINCLUDEDIR
}

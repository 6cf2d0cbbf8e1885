# shellcheck shell=bash
# The account of what was skipped, and why. pytest adds to it too.

# Starts an account, or carries on the caller's.
open_account() {
  [ -z "${FIRSTORDER_SKIPPED:-}" ] || return 0
  mkdir -p build
  export FIRSTORDER_SKIPPED=$PWD/build/skipped
  : >"$FIRSTORDER_SKIPPED"
  owns_account=yes
}

# skip WHAT WHY, where pytest gives a number of tests as WHAT
skip() { printf '%s\t%s\n' "$1" "$2" >>"$FIRSTORDER_SKIPPED"; }

skip_unless_ci() {
  if [ -n "${CI:-}" ]; then
    echo "firstorder: cannot run $1: $2" >&2
    return 1
  fi
  skip "$@"
}

close_account() {
  [ -n "${owns_account:-}" ] || return 0
  awk -F'\t' '
    { key = $1 ~ /^[0-9]+$/ ? "tests (" $2 ")" : $1 " (" $2 ")" }
    !(key in count) { order[++keys] = key }
    { count[key] += $1 }
    END {
      for (i = 1; i <= keys; ++i) {
        key = order[i]
        all = all (i > 1 ? "; " : "") (count[key] ? count[key] " of the " : "") key
      }
      print "firstorder: passed. Skipped: " (keys ? all : "nothing") "."
    }' "$FIRSTORDER_SKIPPED"
}

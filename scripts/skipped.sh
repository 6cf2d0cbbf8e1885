# shellcheck shell=bash
# The account of what was skipped, and why. Sourced by tasks.sh and .ci/run; pytest adds to it too.

# Starts an account, or carries on the caller's.
open_account() {
  [ -z "${FIRSTORDER_SKIPPED:-}" ] || return 0
  mkdir -p build
  export FIRSTORDER_SKIPPED=$PWD/build/skipped
  : >"$FIRSTORDER_SKIPPED"
  owns_account=yes
}

# skip WHAT WHY
skip() { echo "$1 ($2)" >>"$FIRSTORDER_SKIPPED"; }

skip_unless_ci() {
  if [ -n "${CI:-}" ]; then
    echo "firstorder: cannot run $1: $2" >&2
    return 1
  fi
  skip "$@"
}

close_account() {
  [ -n "${owns_account:-}" ] || return 0
  awk '!seen[$0]++ { all = all (all == "" ? "" : "; ") $0 }
       END { print "firstorder: passed. Skipped: " (all == "" ? "nothing" : all) "." }' \
    "$FIRSTORDER_SKIPPED"
}

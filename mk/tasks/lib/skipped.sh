# The account of what a task skipped, and why. pytest adds to it too.

open_account() {
  mkdir -p build
  export FIRSTORDER_SKIPPED=$PWD/build/skipped
  : >"$FIRSTORDER_SKIPPED"
}

# skip WHAT WHY, where pytest gives a number of tests as WHAT
skip() { printf '%s\t%s\n' "$1" "$2" >>"$FIRSTORDER_SKIPPED"; }

close_account() {
  echo "firstorder: passed"
  awk -F'\t' '{ print "firstorder: skipped " $1 ($1 + 0 ? " of the tests: " : ": ") $2 }' \
    "$FIRSTORDER_SKIPPED"
}

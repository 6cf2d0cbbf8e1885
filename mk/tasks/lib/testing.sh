# Running CTest and pytest on every processor.

# unit_tests FOLDER OPTION...
unit_tests() {
  echo "firstorder: unit tests in $1"
  ctest --test-dir "$@" -j"${jobs:?}" --no-tests=error --output-on-failure |
    grep -Ev '^ +Start +[0-9]+:| Passed +[0-9.]+ sec$|^$'
}

# unit_report FOLDER LABEL: what the last unit tests there printed after this label
unit_report() { sed -n "s/^$2: *//p" "$1/Testing/Temporary/LastTest.log"; }

pytest() { python -m pytest -n "$jobs" "$@"; }

# shellcheck shell=bash
# Running GoogleTest and pytest on every processor.

# unit_tests COMMAND..., shared out among the processors. Leaves their output in $unit_output.
unit_tests() {
  echo "firstorder: unit tests: $*"
  # More shards than processors, because the tests differ much in length.
  local shards=$((3 * ${jobs:?}))
  unit_output=$(seq 0 $((shards - 1)) | xargs -P"$jobs" -I{} \
    env GTEST_TOTAL_SHARDS="$shards" GTEST_SHARD_INDEX={} GTEST_COLOR=no "$@" --gtest_brief=1 2>&1) ||
    { printf '%s\n' "$unit_output" && return 1; }
  grep -E 'PASSED|SKIPPED|^widest path' <<<"$unit_output"
}

note_skipped_paths() {
  local paths
  paths=$(sed -n 's/^paths skipped: *//p' <<<"$unit_output")
  [ -z "$paths" ] || skip "vector path ${paths// /, }" "not on this processor"
}

# unit_tests_reach PATH COMMAND..., where PATH must be the widest one tested
unit_tests_reach() {
  local path=$1
  shift
  unit_tests "$@"
  grep -q "widest path tested: $path" <<<"$unit_output"
}

# pytest OPTION..., on every processor if pytest-xdist is here
pytest() {
  local sharing=(-n "$jobs")
  python -c 'import xdist' 2>/dev/null || sharing=(-p no:xdist)
  python -m pytest "${sharing[@]}" "$@"
}

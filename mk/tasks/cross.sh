# shellcheck shell=bash
# make cross: the checks of the packages, and of other processors and compilers.
. mk/tasks/lib/common.sh
. mk/tasks/lib/checks.sh

export CI=true
checks=${CHECKS:-${all_checks[*]}}
left_out=''
for check in $checks; do
  if [[ " ${all_checks[*]} " != *" $check "* ]]; then
    echo "firstorder: there is no check $check. Choose among: ${all_checks[*]}" >&2
    exit 1
  fi
done
prepare "${testing[@]}" qemu-user googletest
want python3-pytest-xdist
get_more_pds
open_account
for check in "${all_checks[@]}"; do
  if [[ " $checks " = *" $check "* ]]; then
    echo "firstorder: check $check, at $SECONDS s"
    "cross_$check"
  else
    left_out+=${left_out:+, }$check
  fi
done
[ -z "$left_out" ] || skip "checks $left_out" "not in CHECKS"
close_account

# make cross: the checks of the packages, and of other processors and compilers.
. mk/tasks/lib/common.sh
. mk/tasks/lib/checks.sh

export CI=true
for check in ${CHECKS:=${all_checks[*]}}; do
  if [[ " ${all_checks[*]} " != *" $check "* ]]; then
    echo "firstorder: there is no check $check. Choose among: ${all_checks[*]}" >&2
    exit 1
  fi
done
prepare "${testing[@]}" qemu-user googletest
get_more_pds
open_account
for check in "${all_checks[@]}"; do
  if [[ " $CHECKS " = *" $check "* ]]; then
    echo "firstorder: check $check, at $SECONDS s"
    "cross_$check"
  else
    skip "the check $check" "not in CHECKS"
  fi
done
close_account

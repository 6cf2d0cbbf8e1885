# make lint: the formatter and the static checks.
. mk/tasks/lib/common.sh
. mk/tasks/lib/conda.sh
. mk/tasks/lib/hosts.sh

# tidy FLAG..., of the files that are named on the standard input
tidy() {
  quietly xargs -0 -P"$jobs" -I{} clang-tidy --quiet {} -- -std=c++17 -Iinclude -Isrc \
    -isystem "$PDINCLUDEDIR" -isystem build/hosts/pd-0.55/usr/include/pd \
    -DFIRSTORDER_VERSION='"0"' "$@"
}

prepare "${testing[@]}" libbenchmark-dev clang clang-format clang-tidy shellcheck flake8 mypy
get_more_pds
open_account
find include src tests \( -name '*.h' -o -name '*.cpp' \) \
  -exec clang-format --dry-run --Werror {} +
shellcheck -s bash -x .ci/run mk/tasks/*.sh mk/tasks/lib/*.sh
python -m flake8 mk scripts tests
# It follows their imports into the harness. The tests, and what only they use, have no types.
python -m mypy mk scripts tests/bench
if conda_tool actionlint; then
  "$tools/actionlint/bin/actionlint" .github/workflows/*.yml
else
  skip actionlint "$no_conda"
fi
echo "firstorder: clang-tidy"
# The kernels are one text for both precisions, and take long.
find src/kernels/paths -name '*.cpp' -print0 | tidy -DFIRSTORDER_ONLY_SAMPLE=float
find src tests -name '*.cpp' -not -path 'src/kernels/paths/*' -print0 | tidy
close_account

# make release: deken packages for every platform.
. mk/tasks/lib/common.sh
. mk/tasks/lib/packages.sh

make_packages

# make dist: deken packages for this machine and of the sources.
. mk/tasks/lib/common.sh
. mk/tasks/lib/build.sh

install_into build/dist-lib 32 64
read -ra platforms <<<"$("$MAKE" -s deken-platform | sed -n 's/^deken platform: //p')"
python mk/make_dist.py build/dist build/dist-lib/firstorder "${platforms[@]}"
python mk/make_dist.py build/dist

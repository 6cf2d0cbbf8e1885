# make demo: builds the objects and shows them at work.
. mk/tasks/lib/common.sh
. mk/tasks/lib/build.sh

has_display=${DISPLAY:-}${WAYLAND_DISPLAY:-}
prepare "${building[@]}" ${has_display:+puredata-gui}
install_into build/lib 32
python scripts/demo.py ${has_display:+--open}

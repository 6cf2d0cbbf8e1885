# make pictures: the docs' pictures, and a screenshot of every patch.
. mk/tasks/lib/common.sh
. mk/tasks/lib/hosts.sh

prepare "${building[@]}" puredata-gui python3-numpy python3-matplotlib xvfb xauth xdotool \
  imagemagick fonts-dejavu-core
get_more_pds
install_into build/lib 32
python scripts/plot_methods.py
mapfile -t patches < <(find build/lib/firstorder -name '*.pd')
xvfb-run -a -s '-screen 0 1366x768x24' "$(python_program)" -B scripts/screenshots.py \
  build/screenshots "${patches[@]}"
cp build/screenshots/onepole~-help.png docs/onepole-help.png

"""The objects in libpd: loaded as externals, and linked in."""

import numpy as np
import pytest

from consumer import run
from pdhost import BACKPORTS, BUILD, LIBRARY_PARENT, ROOT
from pdpatch import Patch
from theory import Design, render

DESIGNS = [Design("onepole~", "lowpass"), Design("onezero~", "highpass"),
           Design("polezero~", "allpass"), Design("dcblock~", "highpass")]


@pytest.mark.parametrize("linked_in", [False, True], ids=["loaded", "linked"])
def test_all_four_run_at_two_rates(tmp_path, require, linked_in):
    archives = list(BACKPORTS.glob("lib/*/libpd.a"))
    require(archives, "libpd")
    folder = archives[0].parent
    libraries = ["-DLINKED_IN", BUILD / "cmake/libfirstorder_pd.a", BUILD / "cmake/libfirstorder.a",
                 archives[0]] if linked_in else [f"-L{folder}", f"-Wl,-rpath,{folder}", "-lpd"]
    run("c++", "-std=c++17", f"-I{BACKPORTS}/include/pd", ROOT / "tests/package/libpd_host.cpp",
        *libraries, "-lpthread", "-ldl", "-o", tmp_path / "host")
    patch = Patch()
    step = patch.obj("sig~ 1")
    # The first filter is two channels wide, which needs a function that is looked up.
    wide = patch.obj("firstorder/" + DESIGNS[0].box(2000), patch.obj("snake~ in 2", None, step))
    patch.obj("dac~ 1 2 3 4", (patch.obj("snake~ out 2", wide), 1),
              *(patch.obj("firstorder/" + design.box(2000), step) for design in DESIGNS[1:]))
    (tmp_path / "four.pd").write_text(patch.text())
    lines = run(tmp_path / "host", tmp_path, "four.pd",
                tmp_path if linked_in else LIBRARY_PARENT).splitlines()
    lines = [line for line in lines if not line.startswith("pd 0.")]  # its greeting
    assert [line.split()[0] for line in lines] == ["44100", "96000"]
    for rate, *samples in (map(float, line.split()) for line in lines):
        for design, y in zip(DESIGNS, np.reshape(samples, (64, 4)).T):
            assert y == pytest.approx(render(design, np.ones(64), 2000, rate=rate), abs=2e-6)

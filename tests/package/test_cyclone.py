"""cyclone has an [onepole~] too."""

from pathlib import Path

import numpy as np
import pytest

from pdpatch import Patch
from rig import Rig, noise

EXTRA = Path("/usr/lib/pd/extra")


@pytest.mark.parametrize("order", [("cyclone", "firstorder"), ("firstorder", "cyclone")],
                         ids="-".join)
@pytest.mark.parametrize("options", [[], ["-path", str(EXTRA / "cyclone"), "-lib", "cyclone"]],
                         ids=["plain", "lib"])
def test_each_prefixed_name_gives_its_own_object(single_host, require, order, options):
    require((EXTRA / "cyclone").exists(), "pd-cyclone")
    patch = Patch()
    for index, library in enumerate(order * 2):
        box = patch.obj(f"{library}/onepole~")
        patch.send(64 * index, "coeffs", box)
        if library == "firstorder":
            patch.obj(f"print ours{index}", (box, 1))
    console = single_host.run(patch, 256, options=["-path", str(EXTRA), *options])
    assert sum(line.startswith("ours") for line in console) == 2
    assert sum("no method for 'coeffs'" in line for line in console) == 2
    assert not any("couldn't create" in line or "failed" in line for line in console)


@pytest.mark.parametrize("unit", ["linear", "radians"])
@pytest.mark.parametrize("value", [0, 0.25, 1])
def test_its_units_mean_the_same_here(single_host, tmp_path, require, unit, value):
    require((EXTRA / "cyclone").exists(), "pd-cyclone")
    rig = Rig(single_host, tmp_path)
    source = rig.play(noise(1, 1024))
    theirs = rig.record(rig.obj(f"cyclone/onepole~ {value} {unit}", source))
    ours = rig.through(f"onepole~ {value} {unit}", source)
    rig.run(1024, options=["-path", str(EXTRA)], clean=False)
    assert ours.read(1024).any()
    assert np.abs(ours.read(1024) - theirs.read(1024)).max() < 1e-5

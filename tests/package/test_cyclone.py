"""cyclone has an [onepole~] too."""

from pathlib import Path

import pytest

from pdpatch import Patch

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

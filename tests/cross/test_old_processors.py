"""The shipped x86-64 binaries, in real Pd on emulated processors."""

from dataclasses import replace

import pytest

from pdhost import SYSTEM_PD
from rig import Rig, assert_faithful, noise
from theory import TYPES, controls, render


@pytest.mark.parametrize("processor, path", [("core2duo", "sse2"), ("Haswell", "avx2")])
@pytest.mark.parametrize("request_path", ["", "avx512"])
@pytest.mark.parametrize("block", [1, 64])
def test_it_picks_a_path_that_the_processor_has(tmp_path, processor, path, request_path, block):
    host = replace(SYSTEM_PD, launcher=("qemu-x86_64", "-cpu", f"{processor},check=off"))
    rig, x = Rig(host, tmp_path), noise(1, 1024)
    rig.obj(f"block~ {block}")
    rig.send(0, "print", rig.filter("onepole~"))
    cases = [(design, controls(design, 2, 1024)) for design in TYPES]
    outputs = [rig.through(design.box(), rig.play(x), rig.play(cutoff)) for design, cutoff in cases]
    console = "\n".join(rig.run(1024, env={"FIRSTORDER_SIMD": request_path}))
    assert f"vector path {path}" in console
    assert ("is not available" in console) == bool(request_path)
    for (design, cutoff), output in zip(cases, outputs):
        assert_faithful(rig, output.read(1024), render(design, x, cutoff), x, design)

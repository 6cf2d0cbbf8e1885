"""The binaries in real Pd, on emulated processors that lack some of their vector paths."""

from dataclasses import replace

import pytest

from foreign import FOREIGN_HOSTS
from pdhost import SYSTEM_PD, WASM_PD
from rig import Rig, assert_faithful, noise
from theory import TYPES, controls, render

[ARMV7, ARMV6] = [host for host in FOREIGN_HOSTS if host.name in ("armv7", "armv6")]


def x86(processor):
    return replace(SYSTEM_PD, launcher=("qemu-x86_64", "-cpu", f"{processor},check=off"))


def armv7(processor):
    return replace(ARMV7, launcher=(*ARMV7.launcher, "-cpu", processor))


@pytest.mark.parametrize("host, path", [
    (x86("core2duo"), "sse2"), (x86("SandyBridge"), "sse2"), (x86("Haswell"), "avx2"),
    (armv7("cortex-a9"), "neon"), (armv7("cortex-a9,neon=off"), "scalar"),
    (ARMV6, "scalar"), (WASM_PD, "simd128"),
], ids=["x86-core2", "x86-avx", "x86-avx2", "armv7-neon", "armv7-plain", "armv6", "wasm"])
@pytest.mark.parametrize("request_path, block", [("", 1), ("", 64), ("avx2", 64)])
def test_it_picks_a_path_that_the_processor_has(tmp_path, host, path, request_path, block):
    rig, x = Rig(host, tmp_path), noise(1, 1024)
    rig.obj(f"block~ {block}")
    rig.send(0, "print", rig.filter("onepole~"))
    cases = [(design, controls(design, 2, 1024)) for design in TYPES]
    outputs = [rig.through(design.box(), rig.play(x), rig.play(cutoff)) for design, cutoff in cases]
    console = "\n".join(rig.run(1024, env={"FIRSTORDER_SIMD": request_path}))
    assert f"vector path {path}" in console
    assert ("is not available" in console) == (request_path not in ("", path))
    for (design, cutoff), output in zip(cases, outputs):
        assert_faithful(rig, output.read(1024), render(design, x, cutoff), x, design)

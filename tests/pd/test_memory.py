"""Real Pd under Valgrind, and short of memory."""

import re
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest

from pdhost import DOUBLE_PD
from pdpatch import Patch
from rig import Rig, noise
from theory import TYPES

pytestmark = pytest.mark.slow

OUR_FRAME = r"(at|by) 0x.*(firstorder::|firstorder/\w+~\.)"


def under_valgrind(host, folder, require):
    require(shutil.which("valgrind"), "valgrind")
    launcher = ("valgrind", "--leak-check=full", "--keep-debuginfo=yes", "--num-callers=30")
    version = re.findall(r"\d+", subprocess.check_output(["valgrind", "--version"], text=True))
    if host is DOUBLE_PD and tuple(map(int, version)) < (3, 27):
        # The AVX2 kernels for doubles have a form of vmovq that 3.27 decodes, and 3.19 does not.
        launcher = ("env", "FIRSTORDER_SIMD=sse2", *launcher)
    return Rig(replace(host, launcher=launcher), folder)


def test_no_error_and_no_leak_of_ours(host, tmp_path, require):
    rig = under_valgrind(host, tmp_path, require)
    rig.obj("array define curve 8")
    for name, block in (("one", 1), ("four", 4), ("many", 64)):
        inner = Patch()
        inner.obj(f"block~ {block}")
        player = rig.play(noise(2, 40000, 0, 20000), inner)
        if host.is_multichannel:
            inner.send(256, "channels 19", player)
            inner.send(384, "channels 2", player)
        for design in TYPES:
            box = inner.obj("firstorder/" + design.box("15000"), player, player)
            inner.send(128, "set 1 2, prime, stages 16, response 5, plot curve, plot no, x", box)
            inner.send(320, "stages 1, coef, coeffs", box)
        inner.obj("firstorder/onepole~ no such words")
        rig.subpatch(name, inner)
        rig.send(512, f"; pd-{name} clear")
    report = "\n".join(rig.run(640, clean=False))
    assert "ERROR SUMMARY" in report
    records = re.split(r"^==\d+== $", report, flags=re.M)
    assert [record for record in records if re.search(OUR_FRAME, record)] == []


@pytest.mark.parametrize("name", ["onepole~", "polezero~"])
def test_a_mono_object_holds_under_2_kb(host, tmp_path, require, name):
    def bytes_held(copies):
        rig = under_valgrind(host, tmp_path, require)
        for _ in range(copies):
            rig.filter(name)
        held = re.search(r"in use at exit: ([\d,]+)", "\n".join(rig.run(64, clean=False)))[1]
        return int(held.replace(",", ""))

    assert 500 < (bytes_held(201) - bytes_held(1)) / 200 < 2048


def test_without_memory_for_its_channels_an_object_is_silent(wide_host, tmp_path, require):
    """The output takes over the input's memory, so it would otherwise pass that on."""
    require(shutil.which("prlimit"), "prlimit")
    rig = Rig(replace(wide_host, launcher=("prlimit", "--as=200000000")), tmp_path)
    switch = rig.obj("switch~ 1")
    box = rig.filter("onepole~", rig.play(np.ones((500_000, 1))))
    output = rig.record(rig.obj("snake~ out 1", box))
    rig.connect(rig.at(0), switch)
    [error] = rig.run(64, clean=False)
    assert "onepole~: not enough memory for 500000 channels" in error
    assert output.read().tolist() == [0]


def test_a_set_too_long_for_memory_says_so_and_changes_nothing(host, tmp_path, require):
    require(shutil.which("prlimit"), "prlimit")
    rig = Rig(replace(host, launcher=("prlimit", "--as=300000000")), tmp_path)
    rig.obj("array define values 6000000")
    box = rig.filter("onepole~ 0")
    rig.send(0, "set 3", box)
    rig.connect(rig.obj("array get values", rig.at(64)), box)
    output = rig.record(box)
    [error] = rig.run(128, clean=False)
    assert "onepole~: not enough memory for 6000000 values" in error
    assert (output.read(128) == 3).all()

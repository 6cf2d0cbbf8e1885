"""The objects among Pd's own ways of arranging signals."""

import numpy as np
import pytest

from pdpatch import Patch
from rig import RATE, assert_faithful, noise
from theory import TYPES, render

LENGTH = 1024


def run_every_type(rig, samples, **more):
    x = noise(1, LENGTH)
    source = rig.play(x)
    outputs = [rig.through(design.box("3000"), source) for design in TYPES]
    rig.run(samples, **more)
    return x, [(design, output.read(LENGTH)) for design, output in zip(TYPES, outputs)]


@pytest.mark.parametrize("block, factor", [("256 1 4", 4), ("32 1 0.5", 0.5), ("128 2 1", 2)])
def test_hz_follows_resampling_and_overlap(rig, block, factor):
    rig.obj(f"block~ {block}")
    x, outputs = run_every_type(rig, 4 * LENGTH)
    for design, y in outputs:
        assert_faithful(rig, y, render(design, x, 3000, rate=RATE * factor), x, design)


def test_a_change_of_rate_leaves_no_stale_coefficient(rig):
    rig.send(256, "set 128 1 2", rig.obj("block~ 64"))
    x, outputs = run_every_type(rig, LENGTH)
    for design, y in outputs:
        assert_faithful(rig, y[:256], render(design, x, 3000)[:256], x, design)
        assert_faithful(rig, y[768:], render(design, x, 3000, rate=2 * RATE)[768:], x, design)


@pytest.mark.parametrize("block", [1, 64])
def test_switch_pauses_and_resumes(rig, block):
    switch = rig.obj(f"switch~ {block}")
    for sample, state in ((128, 1), (384, 0), (1024, 1)):
        rig.send(sample, f"{state}", switch)
    x, outputs = run_every_type(rig, 3 * LENGTH)
    for design, y in outputs:
        assert_faithful(rig, y, render(design, x, 3000), x, design)


def test_each_clone_has_its_own_state(rig):
    voice = Patch()
    source, cutoff = voice.obj("inlet~"), voice.obj("*~ 1000", voice.obj("sig~ $1"))
    outlet = voice.obj("outlet~")
    for design in TYPES:
        voice.connect(voice.obj("firstorder/" + design.box(), source, cutoff), outlet)
    (rig.folder / "voice.pd").write_text(voice.text())
    x = noise(1, LENGTH)
    output = rig.record(rig.obj("clone -s 1 voice 4", rig.play(x)))
    rig.run(LENGTH, options=["-path", str(rig.folder)])
    wanted = sum(render(design, x, 1000 * copy) for design in TYPES for copy in range(1, 5))
    assert_faithful(rig, output.read(LENGTH), wanted, x, "clone")


def test_objects_come_and_go_while_dsp_runs(rig):
    rig.subpatch("scratch", Patch())
    for index, design in enumerate(TYPES):
        rig.send(64 * index, "; pd-scratch clear; pd-scratch obj 0 0 noise~; pd-scratch obj 0 0 "
                 f"firstorder/{design.box()}; pd-scratch connect 0 0 1 0; "
                 "pd-scratch connect 0 0 1 1")
    x, outputs = run_every_type(rig, 2 * LENGTH)
    for design, y in outputs:
        assert_faithful(rig, y, render(design, x, 3000), x, design)


def test_the_first_block_is_like_any_other(rig):
    x = noise(1, 128)
    now, later = rig.play(x), rig.play(np.concatenate([np.zeros(128), x]))
    pairs = [[rig.through(design.box("3000"), source) for source in (now, later)]
             for design in TYPES]
    rig.run(256)
    for design, (first, delayed) in zip(TYPES, pairs):
        assert_faithful(rig, first.read(128), delayed.read(256)[128:], x, design)

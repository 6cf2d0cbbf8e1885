"""The Always finite promise, in both builds. [probe~] turns flush-to-zero off."""

from dataclasses import replace

import numpy as np
import pytest

from rig import assert_faithful, noise
from theory import FALLING, TYPES, render

pytestmark = pytest.mark.usefixtures("at_blocks_1_and_64")

LENGTH = 2048
BAD = [np.nan, np.inf, -np.inf, 3e38, -3e38, 1e21, 1e-42, -1e-42, 5e-324]
DESIGNS = [*TYPES, *(replace(design, stages=4) for design in TYPES),
           *(replace(design, unit=unit) for design in TYPES for unit in ("coef", "tau")
             if design.method in ("exact", "passive")
             and (design.name, unit) != ("onezero~", "tau"))]


def good_cutoff(design):
    return {"hz": 3000, "coef": 0.5, "tau": 0.125}[design.unit]


def spoiled(signal, seed):
    random = np.random.default_rng(seed)
    is_bad = (random.uniform(size=LENGTH) < 0.3) & (np.arange(LENGTH) < 512)
    return np.where(is_bad, random.choice(BAD, LENGTH), signal)


def assert_recovers(rig, design, y, x):
    assert np.isfinite(y).all(), design
    wanted = render(design, x, good_cutoff(design))
    assert_faithful(rig, y[-256:], wanted[-256:], x[-256:], design, design.stages)


def test_a_bad_input_sample_counts_as_zero(rig, library):
    x = spoiled(noise(1, LENGTH), 2)
    source = rig.play(x)
    outputs = [rig.through(design.box(good_cutoff(design)), source) for design in DESIGNS]
    rig.run(LENGTH, path=library)
    for design, output in zip(DESIGNS, outputs):
        assert_faithful(rig, output.read(LENGTH), render(design, x, good_cutoff(design)), x[512:],
                        design, design.stages)


def test_bad_samples_in_every_inlet_do_not_latch(rig, library):
    x = noise(1, LENGTH)
    source, gain = rig.play(spoiled(x, 2)), rig.play(spoiled(0, 3))
    outputs = [rig.through(design.box(), *design.inlets(
        source, rig.play(spoiled(good_cutoff(design), 4)), gain)) for design in DESIGNS]
    rig.run(LENGTH, path=library)
    for design, output in zip(DESIGNS, outputs):
        assert_recovers(rig, design, output.read(LENGTH), x)


def test_a_bad_fall_does_not_latch(rig, library):
    x = noise(1, LENGTH)
    outputs = [rig.through(design.box(3000), rig.play(spoiled(x, 2)), None,
                           rig.play(spoiled(2000, 3))) for design in FALLING]
    rig.run(LENGTH, path=library)
    for design, output in zip(FALLING, outputs):
        y = output.read(LENGTH)
        assert np.isfinite(y).all()
        assert_faithful(rig, y[-256:], render(design, x, 3000, 2000)[-256:], x, design)


def test_bad_floats_in_every_message_and_inlet_do_not_latch(rig, library):
    rig.obj("array define curve 16")
    player = rig.play(np.repeat(BAD, 64))
    bad = rig.obj("snapshot~", player)
    for index in range(len(BAD)):
        rig.connect(rig.at(64 * (index + 1)), bad)
    messages = rig.msg("set $1, response $1, stages $1, coeffs, plot curve", bad)
    x = noise(1, LENGTH)
    source, outputs = rig.play(x), []
    for design in DESIGNS:
        box = rig.filter(design.box(good_cutoff(design)), *design.inlets(source, bad, bad))
        rig.connect(messages, box)
        rig.obj("print answer", (box, 1))
        rig.send(704, f"0 {good_cutoff(design)}" + " 0" * (design.name == "polezero~"), box)
        outputs.append(rig.record(box))
    floats_in = rig.record(rig.filter("onepole~", bad))
    console = rig.run(LENGTH, path=library, clean=False)
    refusals = [line for line in console if "error" in line]
    assert len(refusals) == len(BAD) * len(DESIGNS)
    assert all("stages takes a whole number" in line for line in refusals)
    assert any("nan" in line for line in refusals), "the NaN must really have arrived"
    answers = rig.answers("answer")
    assert len(answers) == 2 * len(refusals) and np.isfinite(np.concatenate(answers)).all()
    assert np.abs(floats_in.read(LENGTH)).max() < 1e-30
    for design, output in zip(DESIGNS, outputs):
        assert_recovers(rig, design, output.read(LENGTH), x)

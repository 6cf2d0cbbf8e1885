"""[rmsfollow~] and [peakfollow~]."""

import numpy as np
import pytest

from rig import RATE, noise, sine


def test_rmsfollow_gives_the_rms_with_its_time_constant(rig):
    steady = rig.through("rmsfollow~", rig.play(0.5 * sine(1000, RATE)))
    step = rig.through("rmsfollow~ 10", rig.obj("sig~ -2"))
    rig.run(RATE)
    assert steady.read(RATE)[-100:] == pytest.approx(0.5 / np.sqrt(2), rel=1e-3)
    assert step.read(RATE)[440] == pytest.approx(2 * np.sqrt(1 - np.exp(-1)), rel=1e-5)


def followed(x, attack, release):
    poles = [np.exp(-1000 / RATE / np.broadcast_to(ms, x.shape)) for ms in (attack, release)]
    level, y = 0, []
    for size, rising, falling in zip(np.abs(x), *poles):
        level = size + (level - size) * (rising if size > level else falling)
        y.append(level)
    return y


def test_peakfollow_has_one_time_constant_to_rise_and_one_to_fall(rig):
    x = noise(1, 4096) * (np.arange(4096) % 2000 < 300)
    attack, release = noise(2, 4096, 0.1, 5), noise(3, 4096, 5, 50)
    source = rig.play(x)
    outputs = [rig.through("peakfollow~", source), rig.through("peakfollow~ 5 20", source),
               rig.through("peakfollow~", source, rig.play(attack), rig.play(release))]
    rig.run(4096)
    for output, times in zip(outputs, [(1, 100), (5, 20), (attack, release)]):
        assert output.read(4096) == pytest.approx(followed(x, *times), abs=rig.tolerance)


def test_peakfollow_with_no_attack_catches_a_single_sample(rig):
    output = rig.through("peakfollow~ 0 10", rig.play([-0.5]))
    rig.run(512)
    assert output.read(512)[[0, 441]] == pytest.approx([0.5, 0.5 / np.e], rel=1e-5)

"""[feedbacknet~]."""

import numpy as np
import pytest

from pdpatch import Patch
from rig import RATE, Rig, noise
from theory import Design, render


def test_it_rings_then_stays_bounded_and_free_of_dc(rig):
    length = 6 * RATE
    struck = rig.filter("feedbacknet~")
    rig.send(0, "bang", struck)
    driven = rig.filter("feedbacknet~", rig.play(noise(1, RATE, -50, 100)))
    rig.send(0, "1000", (driven, 1))
    outputs = [rig.record((box, outlet)) for box in (struck, driven) for outlet in (0, 1)]
    rig.run(length)
    signals = [output.read(length) for output in outputs]
    for y in signals[:2]:
        assert y[RATE // 2:RATE].std() > 10 * y[-RATE:].std() > 0
    for y in signals[2:]:
        assert np.abs(y).max() <= 1 and y[-RATE:].std() > 0.1 and abs(y[-RATE:].mean()) < 0.005


@pytest.mark.parametrize("arguments, damping", [("", 5000), ("0.5", 5000), ("0.5 700", 700)])
def test_until_the_first_echo_it_is_a_lowpass_and_a_blocker(rig, arguments, damping):
    x = noise(1, 1024)
    output = rig.through(f"feedbacknet~ {arguments}", rig.play(x))
    rig.run(1024)
    damped = render(Design("onepole~", "lowpass"), x, damping)
    wanted = render(Design("dcblock~", "highpass", "exact"), damped, 10) / 2
    assert np.abs(output.read(1024) - wanted).max() < 1e-5


@pytest.mark.parametrize("typed, meant", [("", (0.95, 5000, 1)), ("0", (0, 5000, 1)),
                                          ("0.5 0", (0.5, 0, 1)), ("9 700 0", (2, 700, 0.05))])
def test_only_a_missing_number_gets_its_default(rig, typed, meant):
    source = rig.play(noise(1, 4096))
    by_floats = rig.filter("feedbacknet~ 0.3 300 3", source)
    for inlet, value in enumerate(meant, 1):
        rig.send(0, str(value), (by_floats, inlet))
    outputs = rig.through(f"feedbacknet~ {typed}", source), rig.record(by_floats)
    rig.run(4096)
    assert (outputs[0].read(4096) == outputs[1].read(4096)).all()


def test_a_restart_of_dsp_keeps_the_settings_that_floats_gave(rig):
    box = rig.filter("feedbacknet~ 0.5 700", rig.play(noise(1, 2048)))
    rig.send(0, "0", (box, 2))
    rig.send(512, "; pd dsp 0; pd dsp 1")
    output = rig.record(box)
    rig.run(2048)
    assert not output.read(2048).any()


def test_clear_also_ends_a_strike_and_a_float_sent_to_the_input(rig):
    box = rig.filter("feedbacknet~")
    rig.send(0, "440, bang", box)
    rig.send(128, "clear", box)
    outputs = [rig.record((box, outlet)) for outlet in (0, 1)]
    rig.run(4096)
    y = np.array([output.read(4096) for output in outputs])
    assert y[:, :128].any() and not y[:, 128:].any()


def decibels_of_a_strike(rig, arguments, rate=RATE, block=64):
    """Its energy, over enough strikes for the luck of the noise to even out."""
    rig = Rig(rig.host, rig.folder)
    rig.obj(f"block~ {block}")
    boxes = [rig.filter(f"feedbacknet~ {arguments}") for _ in range(24)]
    for box in boxes:
        rig.send(64, "bang", box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(rate // 5 + block, rate=rate)
    return 10 * np.log10(sum((output.read(rate // 5) ** 2).sum() for output in outputs) / rate)


@pytest.mark.parametrize("arguments", ["", "0.5 1000"])
def test_a_bang_is_as_loud_at_any_rate(rig, arguments):
    usual = decibels_of_a_strike(rig, arguments)
    for rate in (22050, 32000, 48000, 96000, 192000):
        assert decibels_of_a_strike(rig, arguments, rate) == pytest.approx(usual, abs=1), rate


def test_a_bang_is_as_loud_at_any_block(rig):
    usual = decibels_of_a_strike(rig, "")
    for block in (16, 1024):
        assert decibels_of_a_strike(rig, "", block=block) == pytest.approx(usual, abs=1), block


@pytest.mark.parametrize("block", ["1", "16", "32", "64", "256", "16 4", "16 1 2", "16 1 0.5"])
@pytest.mark.parametrize("restart", ["; pd dsp 0; pd dsp 1", "; pd-edited obj 0 0 sig~, clear"],
                         ids=["switched", "edited"])
def test_no_restart_of_dsp_takes_it_beyond_full_scale(rig, block, restart):
    """The square wave takes each line from one end of its clipper to the other."""
    rig.obj(f"block~ {block}")
    rig.subpatch("edited", Patch())
    square = np.where(np.arange(4 * RATE) % 8000 < 4000, 9, -9)
    box = rig.filter("feedbacknet~ 2 20000 0.1", rig.play(square))
    for sample in range(2000, RATE // 2, 17 * 64):
        rig.send(sample, restart)
    outputs = [rig.record((box, outlet)) for outlet in (0, 1)]
    rig.run(RATE // 2)
    for output in outputs:
        assert 0.9 < np.abs(output.read()).max() <= 1

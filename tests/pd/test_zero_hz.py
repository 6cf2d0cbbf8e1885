"""What a filter does once its cutoff has been pulled to 0 Hz."""

from dataclasses import replace

import numpy as np
import pytest

from rig import RATE, as_floats, assert_faithful, noise, sine
from theory import TYPES, render

pytestmark = pytest.mark.usefixtures("at_blocks_1_and_64")

PULLED, STOPPED = 4480, 4608  # The sine is near its trough at the first.
LETTING_GO = [design for design in TYPES
              if design.section()[0] == "polezero~" and not design.is_passive()]


def pulled_to_zero(rig, texts, seconds):
    """Each box's output, for a sine whose cutoff goes from 500 Hz to 0 before it stops."""
    length = STOPPED + round(seconds * RATE)
    x = np.where(np.arange(length) < STOPPED, as_floats(0.5 * sine(110, length)), 0)
    source = rig.play(x)
    boxes = [rig.filter(text, source) for text in texts]
    for box in boxes:
        rig.send(PULLED, "0", (box, 1))
    outputs = [rig.record(box) for box in boxes]
    rig.run(length)
    return x, [output.read(length) for output in outputs]


def test_a_plain_blocker_leaves_no_offset(rig):
    _, outputs = pulled_to_zero(rig, ["dcblock~ 500", "dcblock~ 500 stages 4"], 1)
    for y in outputs:
        assert np.abs(y[:STOPPED]).max() > 0.01 and abs(y[-1]) < 0.005


def test_a_bilinear_level_fades_to_exactly_zero_with_no_click(rig):
    designs = [replace(design, stages=stages) for design in LETTING_GO for stages in (1, 2)]
    x, outputs = pulled_to_zero(rig, [design.box(500, -6) for design in designs], 2.6)
    cutoff = np.where(np.arange(2 * STOPPED) < PULLED, 500, 0)
    for design, y in zip(designs, outputs):
        wanted = render(design, x[:len(cutoff)], cutoff, -6)
        assert_faithful(rig, y[:len(cutoff)], wanted, x, design, design.stages)
        assert np.abs(np.diff(y[PULLED - 8:STOPPED])).max() < 0.02, design  # The sine's is 0.008.
        assert y[STOPPED + 64] != 0 and not y[-64:].any(), design


def test_a_one_pole_and_a_coef_of_one_hold(rig):
    x = noise(1, 2048)
    source = rig.play(x)
    boxes = [rig.filter(text, source) for text in (
        "onepole~ 0", "polezero~ coef 1", "onepole~ 0 complement", "dcblock~ exact coef 1")]
    for box in boxes:
        rig.send(0, "set 0.5", box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(len(x))
    for output, wanted in zip(outputs, (0.5, 0.5, x - 0.5, x - 0.5)):
        assert_faithful(rig, output.read(len(x)), wanted, x, "")

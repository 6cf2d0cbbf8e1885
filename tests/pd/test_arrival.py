"""Controls as people drive them: settle, await and the message fall."""

from dataclasses import replace

import numpy as np
import pytest

from rig import RATE, assert_faithful, noise, sine
from theory import FALLING, TYPES, render

pytestmark = pytest.mark.usefixtures("at_blocks_1_and_64")

LENGTH = 2048


def test_any_cascade_settles_in_its_time(rig):
    step, due = rig.obj("sig~ 1"), RATE // 10
    outputs = [rig.through(f"onepole~ settle 100 stages {stages}", step) for stages in range(1, 17)]
    rig.run(due)
    for output in outputs:
        y = output.read(due)
        assert y[round(0.99 * due)] < 0.999 <= y[-1] + rig.tolerance


@pytest.mark.parametrize("as_message", [False, True])
def test_await_primes_on_the_first_sample_that_is_not_0(rig, as_message):
    at = 777
    x = np.where(np.arange(LENGTH) < at, 0, noise(1, LENGTH))
    source = rig.play(x)
    designs = [replace(design, stages=2) for design in TYPES if design.method != "passive"
               or (design.name != "dcblock~" and design.type != "complement")]
    boxes = [rig.filter(design.box(3000, 6) + " await" * (not as_message), source)
             for design in designs]
    for box in boxes * as_message:
        rig.send(128, "await", box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(LENGTH)
    history = np.where(np.arange(LENGTH) < at, x[at], x)
    for design, output in zip(designs, outputs):
        y = output.read(LENGTH)
        assert not y[:at].any()
        assert_faithful(rig, y[at:], render(design, history, 3000, 6)[at:], x, design, 2)


def test_a_preset_that_comes_late_is_not_glided_to(rig):
    boxes = [rig.filter(f"onepole~ settle 50 {word}") for word in ("await", "prime")]
    for box in boxes:
        rig.send(448, "1000", box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(LENGTH)
    awaited, primed = (output.read(LENGTH)[448:] for output in outputs)
    assert (awaited == 1000).all() and primed[0] < 10


def test_an_awaiting_passive_blocker_opens_without_a_thump(rig):
    start, end = RATE // 100, 4 * RATE // 100
    tone = sine(220, end + 50)[50:] / 2
    source = rig.play(0.3 + tone)
    outputs = [rig.through(f"dcblock~ passive {word}", source) for word in ("await", "", "prime")]
    rig.run(end)
    awaited, from_rest, primed = (abs((output.read(end) - tone)[start:].mean())
                                  for output in outputs)
    assert awaited < from_rest / 30 and from_rest < primed


def test_the_message_fall_gives_a_box_a_fall_and_takes_it_away(rig):
    x = noise(1, LENGTH)
    source = rig.play(x)
    boxes = [rig.filter(replace(design, has_fall=False).box(3000), source) for design in FALLING]
    for box in boxes:
        rig.send(512, "fall 200", box)
        rig.send(1024, "fall 9000", box)
        rig.send(1536, "fall", box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(LENGTH)
    fall = np.repeat([3000, 200, 9000, 3000], 512)
    for design, output in zip(FALLING, outputs):
        assert_faithful(rig, output.read(LENGTH), render(design, x, 3000, fall), x, design)

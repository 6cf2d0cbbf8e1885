"""Presets, types and stages change under a tone with no click, where a page says that they do."""

from itertools import chain, permutations

import numpy as np
import pytest

from lesson import Lesson, between
from rig import RATE, phasor_of, sine

HZ = 130
FADE = RATE // 100


def assert_no_step(heard):
    """A fade between two sines moves by no more than the larger does, plus a share of both."""
    peak = np.abs(heard).max()
    assert peak > 0.05
    assert np.abs(np.diff(heard)).max() < 2 * peak * (np.pi * HZ / RATE + 1 / FADE)


def presets_on_a_sine(rig, seconds):
    lesson = Lesson(rig, "presets")
    lesson.replace("*~ 0.15", "*~ 0")  # the chord
    lesson.feed(0.5 * sine(HZ, round(seconds * RATE)))
    return lesson


def gain(heard, end):
    return phasor_of(between(heard, 0, end), HZ, round((end - 0.1) * RATE)) / 0.5


def test_the_three_presets_follow_each_other_with_no_step(rig):
    lesson = presets_on_a_sine(rig, 1.6)
    for n, slot in enumerate("BCACBA", 1):
        rig.send(round(0.211 * n * RATE), f"; 7-{slot} bang")
    [heard] = lesson.run(1.6, "heard")
    assert_no_step(between(heard, 0.1, 1.6))
    lowpass, highpass, tilt = (abs(gain(heard, 0.211 * n - 0.005)) for n in (1, 2, 3))
    assert highpass < 0.5 < lowpass < 1 < tilt


@pytest.mark.parametrize("slot, other", [(0, "B"), (1, "C"), (2, "B")])
def test_a_stored_preset_brings_the_response_back_with_no_step(rig, slot, other):
    lesson = presets_on_a_sine(rig, 1.5)
    lesson.click(0.01, "lowpass")
    lesson.click(0.01, "stages 4")
    lesson.set(0.01, hz=HZ)
    lesson.set(0.4, store=slot)
    rig.send(round(0.5 * RATE), f"; 7-{other} bang")
    rig.send(RATE, f"; 7-{'ABC'[slot]} bang")
    [heard] = lesson.run(1.5, "heard")
    stored, away, recalled = (gain(heard, end) for end in (0.49, 0.99, 1.5))
    assert abs(stored) == pytest.approx(0.5 ** 0.5, abs=1e-4) and abs(away - stored) > 0.1
    assert recalled == pytest.approx(stored, abs=1e-5)
    assert_no_step(between(heard, 0.3, 1.5))


STAGES = ["stages 16", "stages 1", "stages 4", "stages 2"]


@pytest.mark.parametrize("name, listen, window, messages", [
    ("onepole~", 2, "types", ["complement 1000", "highpass 16000", "lowpass 1000"]),
    ("onezero~", 2, "types", ["highpass normalized 0.25", "lowpass normalized 0.25"]),
    ("polezero~", 2, "types", ["highshelf 3000", "tilt 1000", "lossless 300", "allpass 1000",
                               "lowshelf 300"]),
    ("onepole~", 4, "stages", STAGES), ("polezero~", 3, "stages", STAGES),
    ("dcblock~", 3, "stages", STAGES)])
def test_the_help_changes_type_and_stages_with_no_step(rig, name, listen, window, messages):
    page = Lesson(rig, name, listen=listen, **{f"{window}-sound": 1})
    clicks = list(chain(*permutations(messages, 2)))
    for n, message in enumerate(clicks, 4):
        page.click(0.051 * n, message)
    [heard] = page.run(0.051 * (len(clicks) + 4), "heard")
    assert_no_step(heard[round(0.15 * RATE):])

"""The limiter keeps to the ceiling that its lesson claims, and no better."""

import numpy as np
import pytest

from lesson import Lesson, between
from rig import noise, sine

CLICKS, BASS, NOTHING = range(3)
RATES = [44100, 48000, 96000]


def limited(rig, signal, rate, **controls):
    """The signal comes once the lesson's own first click has been forgotten."""
    lesson = Lesson(rig, "limiter", rate, source=NOTHING, **controls)
    lesson.feed(np.concatenate([np.zeros(2 * rate), signal, np.zeros(rate // 10)]))
    return lesson.run(2.1 + len(signal) / rate, "heard")[0][2 * rate:]


@pytest.mark.parametrize("rate", RATES)
@pytest.mark.parametrize("ceiling", [0.1, 1])
@pytest.mark.parametrize("shape", ["click", "sine"])
def test_a_peak_of_10_comes_out_within_a_fifth_of_a_percent(rig, shape, ceiling, rate):
    signal = 10 * (np.ones(1) if shape == "click" else sine(40, rate, rate))
    assert np.abs(limited(rig, signal, rate, ceiling=ceiling)).max() == pytest.approx(ceiling, 2e-3)


@pytest.mark.parametrize("rate", RATES)
@pytest.mark.parametrize("source", [CLICKS, BASS])
def test_so_do_the_lessons_own_sounds(rig, source, rate):
    [heard] = Lesson(rig, "limiter", rate, source=source).run(2.5, "heard")
    assert np.abs(between(heard, 0.5, 2.5, rate)).max() == pytest.approx(0.5, 2e-3)


def test_with_no_hold_a_click_gets_through(rig):
    assert limited(rig, [10], 48000, hold=0, ceiling=1).max() > 9


def test_a_sound_under_the_ceiling_is_only_delayed(rig):
    signal = noise(1, 4800, -0.5, 0.5)
    assert np.trim_zeros(limited(rig, signal, 48000, ceiling=0.5)) == pytest.approx(signal, 1e-6)


def test_a_peak_just_after_a_higher_one_passes_by_about_5_percent(rig):
    """The follower has been falling for nearly 5 ms, with a time constant of 100."""
    signal = np.zeros(240)
    signal[[0, 238]] = 10, 9.999
    assert limited(rig, signal, 48000, ceiling=1).max() == pytest.approx(np.exp(5 / 100), abs=3e-3)

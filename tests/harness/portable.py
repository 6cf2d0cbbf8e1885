"""What [lowpass-exact~] and [highpass-exact~] must do, in whichever host."""

import numpy as np
import pytest

from rig import as_floats, decibels, noise, sine
from theory import HALF_POWER_DB, Design, pole, render

TWINS = {"lowpass-exact~": Design("onepole~", "lowpass"),
         "highpass-exact~": Design("polezero~", "highpass")}
each_name = pytest.mark.parametrize("name", TWINS)
each_rate = pytest.mark.parametrize("rate", [44100, 48000, 192000])


def cutoffs(rate):
    return [2, 2.3, 3, 20, 1000, *(round(f * rate) for f in (0.1, 0.2, 0.25, 0.3, 0.4, 0.45, 0.48))]


def tones(cutoff, rate):
    """The cutoff first."""
    return cutoff, cutoff / 3, min(3 * cutoff, 0.49 * rate)


def chord(cutoff, rate):
    """Three seconds, of which a 2 Hz filter needs one to settle."""
    return as_floats(sum(sine(hz, 3 * rate, rate) for hz in tones(cutoff, rate)) / 3)


def assert_within_a_hundredth_of_a_decibel(name, cutoff, rate, y):
    angles = 2 * np.pi * np.array(tones(cutoff, rate)) / rate
    turns = np.outer(np.arange(rate, 3 * rate), angles)
    fit = np.linalg.lstsq(np.hstack([np.sin(turns), np.cos(turns)]), y[rate:], rcond=None)[0]
    gains = decibels(3 * np.hypot(fit[:3], fit[3:]))
    p, delay = pole(TWINS[name], cutoff, 0, rate), np.exp(-1j * angles)
    numerator = 1 - p if name == "lowpass-exact~" else (1 + p) / 2 * (1 - delay)
    assert gains[0] == pytest.approx(HALF_POWER_DB, abs=0.01), cutoff
    assert gains == pytest.approx(decibels(numerator / (1 - p * delay)), abs=0.01), cutoff


def modulation(name, rate, length=6000):
    """Noise, and cutoffs that sweep at audio rate and then jump about.

    The highpass's stay under a quarter of the rate, at which the external has a rule of its own.
    """
    top = (0.6 if name == "lowpass-exact~" else 0.249) * rate
    place = np.concatenate([0.5 + 0.5 * np.sin(np.arange(length // 2) / 7),
                            noise(2, length // 2, -0.1, 1)])
    return noise(1, length), np.round(top * place)


def assert_follows_the_equations(name, rate, x, cutoff, y):
    # The polynomials' error in k, which is 1e-5, times the largest step that k multiplies.
    assert np.abs(y - render(TWINS[name], x, cutoff, rate=rate)).max() < 4e-5

"""The lessons on the four formulas draw what they say, at any sample rate."""

import re

import numpy as np
import pytest

from lesson import Lesson, text_of
from rig import decibels

GRAPH_PIXELS = 150
RATES = [44100, 48000]


def exact_pole(w):
    return 2 - np.cos(w) - np.sqrt((np.cos(w) - 3) * (np.cos(w) - 1))


POLES = {"sparks": exact_pole, "lazzarini": exact_pole, "exact": exact_pole,
         "chamberlin": lambda w: np.exp(-w), "puckette": lambda w: np.maximum(0, 1 - w)}
METHODS = ["sparks", "lazzarini", "chamberlin", "puckette"]


@pytest.mark.parametrize("rate", RATES)
@pytest.mark.parametrize("name", METHODS)
def test_a_method_has_a_gain_that_visibly_differs_from_the_red_one(rig, name, rate):
    plot = text_of("responseplot.pd")
    (rig.folder / "plotter.pd").write_text(plot.replace(r"\$0", "8"))
    lesson = Lesson(rig, name, rate)
    lesson.replace("firstorder/responseplot", "plotter")
    black, red = (lesson.drawn(f"8-gain{number}", 0.25) for number in (1, 2))
    lesson.run(0.3, "heard")
    [span] = re.findall(r"responseplot (\d+)", lesson.text)
    assert np.abs(black() - red()).max() / float(span) * GRAPH_PIXELS > 10


@pytest.mark.parametrize("name", METHODS)
def test_a_method_draws_the_two_poles_that_it_names_and_they_differ(rig, name):
    lesson = Lesson(rig, name)
    [other] = re.findall(rf"The pole. Black: {name} \\, red: (\w+)", lesson.text)
    red_array, black_array = re.findall(r"#X array \\\$0(\S+) 100 ", lesson.text)
    black, red = (lesson.drawn(f"7{array}", 0.05) for array in (black_array, red_array))
    lesson.run(0.1, "heard")
    w = np.linspace(0, np.pi, 100)
    assert black() == pytest.approx(POLES[name](w), abs=1e-4)
    assert red() == pytest.approx(POLES[other](w), abs=1e-4)
    assert np.abs(black() - red()).max() * GRAPH_PIXELS > 10


@pytest.mark.parametrize("rate", [*RATES, 96000])
@pytest.mark.parametrize("name", ["sparks", "lazzarini"])
def test_the_staircase_is_drawn_in_hz_and_only_single_precision_has_steps(rig, name, rate):
    lesson = Lesson(rig, name, rate)
    steps, smooth = (lesson.drawn(f"7-{array}", 0.05) for array in ("steps", "smooth"))
    lesson.run(0.1, "heard")
    asked = np.linspace(0, 12, 300)
    assert smooth() == pytest.approx(asked, rel=1e-3)
    if rig.host.is_double:
        assert steps() == pytest.approx(asked, rel=1e-3)
    else:
        assert (steps()[asked < 1] == 0).all() and 2 < len(set(steps())) < len(asked) / 5


@pytest.mark.parametrize("box, fraction, least, most", [
    ("lop~", 1 / 10, 1.25, 1.35), ("lop~", 1 / 6, -1e-4, 1e-4),
    ("firstorder/onepole~ chamberlin", 1 / 16, 2.91, 3.01)])
def test_the_losses_that_the_lessons_quote_for_a_fraction_of_the_rate(rig, box, fraction, least,
                                                                      most):
    rate, length = 48000, 4800
    x = np.sin(2 * np.pi * fraction * np.arange(2 * length))
    output = rig.record(rig.obj(f"{box} {fraction * rate:g}", rig.play(x)))
    rig.run(len(x), rate=rate)
    assert least < -decibels(output.read(len(x))[length:].std() / x[length:].std()) < most

"""Each abstraction's job, measured."""

import numpy as np
import pytest

from pdhost import LIBRARY_PARENT, printed
from pdpatch import Patch
from rig import RATE, decibels, noise, phasor_of, sine
from theory import HALF_POWER_DB, Design, render, response


@pytest.mark.parametrize("box, ms", [("smoother~", 20), ("smoother~ 250", 250)])
def test_smoother_is_near_after_its_time_and_then_exact(rig, box, ms):
    time = RATE * ms // 1000
    by_float = rig.filter(box)
    rig.send(0, "440", by_float)
    outputs = [rig.record(by_float), rig.through(box, rig.obj("sig~ 440"))]
    rig.run(8 * time)
    for output in outputs:
        gap = 1 - output.read(8 * time) / 440
        assert gap[time] < 0.001 < gap[time * 98 // 100]
        assert (np.diff(gap) <= 0).all() and gap[-1] == 0


def test_smoother_takes_set_and_a_new_time(rig):
    box = rig.filter("smoother~ 1e9")
    rig.send(0, "5, set 3", box)
    rig.send(64, "0", (box, 1))
    output = rig.record(box)
    rig.run(128)
    assert output.read(128)[[0, 64]] == pytest.approx([3, 5])


def test_rmsfollow_gives_the_rms_with_its_time_constant(rig):
    steady = rig.through("rmsfollow~", rig.play(0.5 * sine(1000, RATE)))
    step = rig.through("rmsfollow~ 10", rig.obj("sig~ -2"))
    rig.run(RATE)
    assert steady.read(RATE)[-100:] == pytest.approx(0.5 / np.sqrt(2), rel=1e-3)
    assert step.read(RATE)[440] == pytest.approx(2 * np.sqrt(1 - np.exp(-1)), rel=1e-5)


def test_crossover_bands_meet_at_half_power_and_always_sum_to_the_input(rig):
    x, hz = noise(1, 4096), noise(2, 4096, 0, 20000)
    fixed = rig.filter("crossover1~ 700", rig.play(sine(700, 4096)))
    moving = rig.filter("crossover1~", rig.play(x), rig.play(hz))
    outputs = [rig.record((box, outlet)) for box in (fixed, moving) for outlet in (0, 1)]
    rig.run(4096)
    *bands, low, high = (output.read(4096) for output in outputs)
    assert [decibels(phasor_of(band, 700, 2048)) for band in bands] == pytest.approx(
        [HALF_POWER_DB] * 2, abs=0.001)
    assert np.abs(low + high - x).max() < rig.tolerance
    assert np.abs(low - render(Design("polezero~", "lowpass"), x, hz)).max() < rig.tolerance


def cents_off(y, hz, rate):
    """From the drift of the fundamental's phase between two windows, early in the note."""
    period = rate / hz
    start, size, hop = round(3 * period), round(8 * period), round(2 * period)
    probe = np.kaiser(size, 12) * np.exp(-2j * np.pi / period * np.arange(size))
    first, second = (probe @ y[at:at + size] for at in (start, start + hop))
    drift = np.angle(second / first * np.exp(-2j * np.pi * hop / period))
    return 1200 * np.log2(1 + drift * period / (2 * np.pi * hop))


@pytest.mark.parametrize("rate", [44100, 96000])
def test_tunedstring_is_within_a_cent(rig, rate):
    click = rig.play(np.concatenate([[1], np.zeros(63)]))
    cases = [(hz, damping) for hz in (55, 82.407, 220, 440, 659.26, 987.77, 1396.9, 1760)
             for damping in (hz, 2000, 4000, 20000)]
    outputs = [rig.through(f"tunedstring~ {hz} {damping}", click) for hz, damping in cases]
    rig.run(rate // 4, rate=rate)
    for (hz, damping), output in zip(cases, outputs):
        assert abs(cents_off(output.read(), hz, rate)) < 1, (hz, damping)


def test_tunedstring_retunes_and_plucks_by_message(rig):
    box = rig.filter("tunedstring~")
    for inlet, message in ((2, "3000"), (1, "330"), (0, "bang")):
        rig.send(64 * (2 - inlet), message, (box, inlet))
    output = rig.record(box)
    rig.run(8192)
    assert abs(cents_off(output.read()[512:], 330, RATE)) < 1


def test_feedbacknet_rings_then_stays_bounded_and_free_of_dc(rig):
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


@pytest.mark.parametrize("box, design, hz", [
    ("firstorder/onepole~", Design("onepole~", "lowpass"), 30),
    ("firstorder/polezero~ highpass", Design("polezero~", "highpass"), 12000),
    ("lop~", Design("onepole~", "lowpass", "puckette"), 5000)])
def test_cutoffcheck_reports_the_attenuation_and_its_error(rig, box, design, hz):
    check = rig.filter(f"cutoffcheck~ back {hz}")
    rig.obj("throw~ back", rig.obj(f"{box} {hz}", check))
    rig.obj("print lost", (check, 1))
    rig.obj("print off", (check, 2))
    console = rig.run(RATE)
    lost = -decibels(response(design, [hz], hz))[0]
    assert float(printed(console, "lost")[-1][0]) == pytest.approx(lost, abs=0.001)
    assert float(printed(console, "off")[-1][0]) == pytest.approx(lost + HALF_POWER_DB, abs=0.001)


@pytest.mark.parametrize("name", ["sparks", "lazzarini", "chamberlin", "puckette"])
def test_a_vanilla_lowpass_needs_no_external_and_follows_its_formula(rig, name):
    file = f"lowpass-{name}~.pd"
    (rig.folder / file).write_text((LIBRARY_PARENT / "firstorder" / file).read_text())
    x, hz = noise(1, 2048), noise(2, 2048, 500, 20000)
    source = rig.play(x)
    outputs = [rig.record(rig.obj(f"lowpass-{name}~ 3000", source, cutoff))
               for cutoff in (None, rig.play(hz))]
    rig.run(2048, path=rig.folder, rate=48000)
    design = Design("onepole~", "lowpass", name)
    for output, cutoff in zip(outputs, (3000, hz)):
        assert np.abs(output.read(2048) - render(design, x, cutoff, rate=48000)).max() < 1e-5


@pytest.mark.parametrize("name", ["sparks", "lazzarini"])
def test_the_published_poles_are_a_staircase_in_single_precision(rig, name):
    box = rig.filter(f"lowpass-{name}~", None, rig.play(np.linspace(0, 10, 1024)))
    output = rig.record((box, 1))
    rig.run(1024)
    steps = len(set(output.read(1024)))
    assert steps == 1024 if rig.host.is_double else 5 < steps < 25


def copy_with_known_names(rig, name):
    """A copy of a patch whose $0 is 7, so that a test can reach inside."""
    text = (LIBRARY_PARENT / "firstorder" / f"{name}.pd").read_text()
    (rig.folder / "copy.pd").write_text(text.replace(r"\$0", "7"))
    return rig.obj(str(rig.folder / "copy"))


@pytest.mark.parametrize("rate", [44100, 96000])
def test_responseplot_draws_both_filters_on_its_axes(rig, rate):
    plot = copy_with_known_names(rig, "responseplot")
    designs = [Design("polezero~", "lowpass", stages=4), Design("onepole~", "complement")]
    for number, design in enumerate(designs, 1):
        rig.filter(design.box("2000"), (plot, number - 1))
        for curve in (f"gain{number}", f"phase{number}"):
            rig.obj(f"print {curve}", rig.obj(f"array get 7-{curve}", rig.at(rate // 4)))
    console = rig.run(rate // 4, dsp=False, rate=rate)
    hz = np.geomspace(10, 20000, 171)
    for number, design in enumerate(designs, 1):
        gain, phase = (np.array(printed(console, f"{curve}{number}")[0], float)
                       for curve in ("gain", "phase"))
        wanted = response(design, hz, 2000, rate=rate)
        # A point may sit half a step, 2.3 %, off its frequency.
        assert gain == pytest.approx(np.clip(decibels(wanted), -42, 18), abs=0.8)
        shown = gain > -42
        assert np.abs(np.angle(np.exp(1j * np.radians(phase)) / wanted))[shown].max() < 0.05


def test_the_feedback_lesson_drifts_only_without_its_blockers(rig):
    copy_with_known_names(rig, "lesson-feedback")
    rig.send(4 * RATE, "; 7-blockers 0 0, clear")
    line = rig.record(rig.obj("delread~ 7-a 5"))
    rig.run(8 * RATE)
    y = line.read(8 * RATE)
    assert abs(y[3 * RATE:4 * RATE].mean()) < 0.001 and y[7 * RATE:].mean() > 0.9


def test_listen_starts_silent_and_clips(rig):
    text = (LIBRARY_PARENT / "firstorder" / "listen~.pd").read_text()
    # A box with two inlets, as [dac~] has, that hands the test their sum.
    tap = Patch()
    tap.obj("send~ speakers", tap.obj("+~", tap.obj("inlet~"), tap.obj("inlet~")))
    (rig.folder / "tap~.pd").write_text(tap.text())
    (rig.folder / "copy~.pd").write_text(text.replace(r"\$0", "7").replace("dac~", "tap~"))
    rig.obj(str(rig.folder / "copy~"), rig.obj("sig~ 5"), rig.obj("sig~ -0.25"))
    rig.send(1024, "; 7-level 1")
    output = rig.record(rig.obj("receive~ speakers"))
    rig.run(RATE)
    y = output.read(RATE)
    assert not y[:1024].any() and y[-1] == 0.75

"""What a filter remembers: landing, priming, and changes while it runs."""

from dataclasses import replace

import numpy as np
import pytest

from rig import RATE, assert_faithful, noise, sine
from theory import TYPES, controls, faded, render

pytestmark = pytest.mark.usefixtures("at_blocks_1_and_64")

LENGTH = 2048
LOWPASSES = [design for design in TYPES if design.type == "lowpass" and design.method != "passive"]
BLOCKERS = [design for design in TYPES if design.name == "dcblock~" or design.type == "complement"
            or (design.name, design.type) == ("polezero~", "highpass") and not design.is_passive()]


def test_a_slow_smoother_lands_where_lop_stalls(rig):
    end = 50 * RATE
    for label, name in (("onepole", "firstorder/onepole~"), ("polezero", "firstorder/polezero~"),
                        ("lop", "lop~")):
        box = rig.obj(f"{name} 0.1")
        rig.send(0, "440", box)
        snapshot = rig.obj("snapshot~", rig.obj("-~ 440", box))
        rig.connect(rig.at(end), snapshot)
        rig.obj(f"print {label}", rig.msg("gap $1", snapshot))
    rig.run(end)
    slack = 1e-9 if rig.host.is_double else 0
    assert abs(rig.answers("onepole")[0][0]) <= slack
    assert abs(rig.answers("polezero")[0][0]) <= slack
    assert rig.host.is_double or rig.answers("lop")[0][0] < -1


def test_a_primed_filter_starts_at_rest_and_modulation_cannot_thump(rig):
    offset, cutoff = rig.obj("sig~ 1000"), rig.play(noise(1, LENGTH, 0, RATE / 2))
    outputs = [(wanted, rig.through(replace(design, stages=stages).box("prime"), offset, cutoff))
               for designs, wanted in ((LOWPASSES, 1000), (BLOCKERS, 0))
               for design in designs for stages in (1, 4)]
    rig.run(LENGTH)
    for wanted, output in outputs:
        assert (output.read(LENGTH) == wanted).all()


@pytest.mark.parametrize("message, past", [("set 0.75", 0.75), ("clear", 0), ("prime", None)])
def test_set_clear_and_prime_stand_for_a_constant_past(rig, message, past):
    x = noise(1, LENGTH)
    source, at = rig.play(x), LENGTH // 2
    designs = [replace(design, stages=2) for design in TYPES]
    boxes = [rig.filter(design.box(3000, 6), source) for design in designs]
    for box in boxes:
        rig.send(at, message, box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(LENGTH)
    history = np.concatenate([np.full(at, x[at] if past is None else past), x[at:]])
    for design, output in zip(designs, outputs):
        wanted = render(design, history, 3000, 6)
        assert_faithful(rig, output.read(LENGTH)[at:], wanted[at:], x, design, 2)


def test_an_object_created_at_0_hz_takes_a_cutoff_later(rig):
    x = noise(1, LENGTH)
    source = rig.play(x)
    boxes = [rig.filter(design.box("0"), source) for design in TYPES]
    for box in boxes:
        rig.send(512, "2000", (box, 1))
    outputs = [rig.record(box) for box in boxes]
    rig.run(LENGTH)
    cutoff = np.where(np.arange(LENGTH) < 512, 0, 2000)
    for design, output in zip(TYPES, outputs):
        assert_faithful(rig, output.read(LENGTH), render(design, x, cutoff), x, design)


def test_state_survives_editing_and_switching_dsp(rig):
    x = noise(1, LENGTH)
    source = rig.play(x)
    cutoffs = [controls(design, 2, LENGTH) for design in TYPES]
    outputs = [rig.through(design.box(), source, rig.play(cutoff))
               for design, cutoff in zip(TYPES, cutoffs)]
    rig.send(256, "; pd dsp 0; pd dsp 1")
    rig.send(832, "; pd dsp 0")
    rig.send(1024, "; pd dsp 1")
    rig.send(1600, "; pd-rig obj 0 0 osc~")
    rig.run(2 * LENGTH)
    for design, cutoff, output in zip(TYPES, cutoffs, outputs):
        assert_faithful(rig, output.read(LENGTH), render(design, x, cutoff), x, design)


def test_state_survives_a_change_of_method_or_unit(rig):
    box = rig.filter("onepole~ 0.25", rig.obj("sig~ 3"))
    rig.send(0, "set 3", box)
    words = ["chamberlin", "tau", "coef", "puckette", "normalized", "linear", "exact", "hz"]
    for index, word in enumerate(words):
        rig.send(128 * (index + 1), word, box)
    output = rig.record(box)
    rig.run(LENGTH)
    assert (output.read(LENGTH) == 3).all()


def test_a_settled_filter_fades_straight_to_its_new_level_after_any_change(rig):
    offset, cases = rig.obj("sig~ 1"), []
    for before in TYPES:
        for after in (replace(other, stages=4) for other in TYPES if other.name == before.name):
            if before.is_passive() and after.is_passive():
                continue  # Promise 11 comes first, and test_pumping.py holds them to it.
            box = rig.filter(before.box(3000, -24), offset)
            rig.send(1024, after.words(), box)
            cases.append((before, after, rig.record(box)))
    rig.run(1536)
    for before, after, output in cases:
        old, new = (render(design, np.ones(1024), 3000, -24)[-1] for design in (before, after))
        assert_faithful(rig, output.read(1536)[1024:], faded(np.full(512, old), new, 0), 1,
                        (before, after), 4)


def test_a_new_type_clicks_no_more_in_a_cascade_than_in_one_stage(rig):
    outputs = []
    for x in (noise(1, LENGTH), *(sine(hz, LENGTH) for hz in (100, 320, 1000, 5000))):
        source = rig.play(x)
        for at in range(1024, 1536, 64):
            box = rig.filter("polezero~ allpass 320 stages 8", source)
            rig.send(at, "highpass", box)
            outputs.append((at, rig.record(box)))
    rig.run(LENGTH)
    assert 0.5 < max(np.abs(output.read(LENGTH)[at:]).max() for at, output in outputs) <= 3


def test_lossless_takes_no_audio_sample_for_an_offset(rig):
    box = rig.filter("polezero~ allpass 0.001", rig.obj("osc~ 440"))
    rig.send(1024, "lossless", box)
    rig.send(1536, "1000", (box, 1))
    output = rig.record(box)
    rig.run(LENGTH)
    assert 0.99 < np.abs(output.read(LENGTH)).max() < 1.1


@pytest.mark.parametrize("start", ["prime", "await", "set 1"])
def test_a_started_passive_polezero_releases_nothing_as_its_cutoff_opens(rig, start):
    source, cutoff = rig.obj("osc~ 440"), rig.filter("smoother~ 100 stages 4", rig.obj("sig~ 1000"))
    boxes = [rig.filter(design.box(0, -6), source, cutoff)
             for design in TYPES if design.name == "polezero~" and design.is_passive()]
    for box in boxes:
        rig.send(0, start, box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(RATE // 4)
    for output in outputs:
        assert 0.5 < np.abs(output.read(RATE // 4)).max() < 4


@pytest.mark.parametrize("gain", [-48, -6, -0.1, 0, 1])
def test_a_cascade_of_shelves_changes_method_unheard(rig, gain):
    source, pairs = rig.obj("osc~ 440"), []
    for kind in ("lowshelf", "highshelf", "tilt"):
        switched, steady = (rig.filter(f"polezero~ passive {kind} 300 {gain} stages 16", source)
                            for _ in range(2))
        for at, method in ((1024, "exact"), (1088, "passive"), (1536, "exact")):
            rig.send(at, method, switched)
        pairs.append((rig.record(switched), rig.record(steady)))
    rig.run(LENGTH)
    for switched, steady in pairs:
        assert np.abs(switched.read(LENGTH) - steady.read(LENGTH)).max() < 1e-4


def test_a_one_pole_highpass_beyond_nyquist_falls_silent(rig):
    box = rig.filter("onepole~ highpass 20000", rig.play(noise(1, 256)))
    rig.send(128, "30000", (box, 1))
    output = rig.record(box)
    rig.run(3 * RATE)
    y = output.read(3 * RATE)
    assert y[256:512].all() and not y[-RATE // 4:].any()


def test_no_coefficient_is_stale_after_a_change_of_settings(rig):
    """The cutoff never moves, so only the message can tell the object to compute anew."""
    x = noise(1, LENGTH)
    source, cases = rig.play(x), []
    for before in TYPES:
        others = [other for other in TYPES if other.name == before.name and other != before]
        for after in (*others, replace(before, stages=5), replace(before, unit="coef")):
            after = replace(after, unit="normalized") if after.unit == "hz" else after
            box = rig.filter(replace(before, unit="normalized").box("0.125"), source)
            rig.send(256, after.words(), box)
            cases.append((after, rig.record(box)))
    rig.run(LENGTH)
    for design, output in cases:
        wanted = render(design, x, 0.125)
        assert_faithful(rig, output.read(LENGTH)[1024:], wanted[1024:], x, design, design.stages)


def test_the_tail_ends_on_exactly_zero(rig, library):
    """[probe~] has turned flush-to-zero off."""
    source = rig.play(noise(1, 64))
    outputs = [rig.through(replace(design, stages=stages).box("2000"), source)
               for design in TYPES for stages in (1, 3)]
    unflushed = rig.record(rig.obj("*~ 1e-10", rig.play(np.full(64, 1e-30))))
    rig.run(LENGTH, path=library)
    assert unflushed.read()[0] > 0
    for output in outputs:
        y = output.read(LENGTH)
        assert y[:64].any() and not y[1024:].any()


def test_lossless_conserves_energy_for_a_second_under_any_modulation_above_0_hz(rig):
    x = np.concatenate([noise(1, RATE), np.zeros(64)])
    cutoff = np.append(np.maximum(noise(2, RATE, -5000, 30000), 0.001), np.full(64, RATE / 4))
    output = rig.through("polezero~ lossless", rig.play(x), rig.play(cutoff))
    rig.run(len(x))
    assert (output.read(len(x)) ** 2).sum() == pytest.approx((x ** 2).sum(), rel=1e-4)

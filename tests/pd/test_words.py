"""Arguments, messages and their errors, as a user types them."""

import random
import re

import numpy as np
import pytest

from pdhost import version
from rig import noise


def settings_printed(console):
    return [line.split(", rate")[0] for line in console if "vector path" in line]


@pytest.mark.parametrize("box, wanted", [
    ("onepole~", "onepole~: lowpass exact hz stages 1, cutoff 1000"),
    ("onezero~ highpass", "onezero~: highpass exact hz stages 1, cutoff 1000"),
    ("polezero~", "polezero~: lowpass exact hz stages 1, cutoff 1000, gain 0 dB"),
    ("dcblock~", "dcblock~: highpass exact hz stages 1, cutoff 5"),
    ("onepole~ tau", "onepole~: lowpass exact tau stages 1, cutoff 0"),
    ("onepole~ MIDI 69", "onepole~: lowpass exact pitch stages 1, cutoff 69"),
    ("onepole~ 1e9 Hz", "onepole~: lowpass exact hz stages 1, cutoff 22050"),
    ("polezero~ lowshelf 300 -6", "polezero~: lowshelf exact hz stages 1, cutoff 300, gain -6 dB"),
    ("onepole~ t60 5 200", "onepole~: lowpass exact t60 stages 1, cutoff 5, fall 200"),
    ("onepole~ passive coef -1", "onepole~: lowpass passive coef stages 1, cutoff 0"),
    ("dcblock~ chamberlin coef -1", "dcblock~: highpass chamberlin coef stages 1, cutoff -1"),
    ("dcblock~ 10 chamberlin prime", "dcblock~: highpass chamberlin hz stages 1, cutoff 10")])
def test_print_gives_the_settings_and_the_version(rig, box, wanted):
    rig.send(0, "print", rig.filter(box))
    console = rig.run(0, dsp=False)
    assert settings_printed(console) == [wanted]
    assert f"firstorder {version()}, vector path" in console[-1]


def test_order_dashes_and_letter_case_give_one_result(rig):
    for box in ("highpass 200 -stages 4", "-STAGES 4 -Highpass 200", "200 stages 4 HIGHPASS"):
        rig.send(0, "print", rig.filter("polezero~ " + box))
    for messages in ("highpass, stages 4", "Stages 4 -HighPass", "symbol highpass, list stages 4"):
        rig.send(0, messages + ", PRINT", rig.filter("polezero~ 200"))
    assert settings_printed(rig.run(0)) == [
        "polezero~: highpass exact hz stages 4, cutoff 200, gain 0 dB"] * 6


@pytest.mark.parametrize("box, message, wanted", [
    ("onepole~", "t60 50", "lowpass exact t60 stages 1, cutoff 50"),
    ("onepole~", "50 t60", "lowpass exact t60 stages 1, cutoff 50"),
    ("onepole~ 1 2", "t60 5 200", "lowpass exact t60 stages 1, cutoff 5, fall 200"),
    ("onepole~ 1 2", "stages 2 5", "lowpass exact hz stages 2, cutoff 5, fall 2"),
    ("onepole~ 1 2", "fall 7", "lowpass exact hz stages 1, cutoff 1, fall 7"),
    ("onepole~ 1", "fall 7", "lowpass exact hz stages 1, cutoff 1, fall 7"),
    ("onepole~ 1", "fall 7, fall", "lowpass exact hz stages 1, cutoff 1"),
    ("polezero~", "lowshelf 300 -6", "lowshelf exact hz stages 1, cutoff 300, gain -6 dB")])
def test_numbers_in_a_message_of_settings_go_to_the_controls(rig, box, message, wanted):
    rig.send(0, message + ", print", rig.filter(box))
    assert settings_printed(rig.run(0)) == [f"{box.split()[0]}: {wanted}"]


@pytest.mark.parametrize("word", ["highpass", "passive"])
def test_a_fall_refuses_what_it_cannot_work_with(rig, word):
    rig.filter(f"onepole~ {word} 100 2")
    rig.send(0, f"{word} 7, print", rig.filter("onepole~ 100 2"))
    rig.send(0, "fall 2", rig.filter(f"onepole~ {word} 15000"))
    console = rig.run(0, clean=False)
    assert sum(f"'{word}' cannot have a fall" in line for line in console) == 3
    assert settings_printed(console) == ["onepole~: lowpass exact hz stages 1, cutoff 100, fall 2"]


FAULTS = [
    ("onepole~", "lowpas", ["'lowpas'", "lowpass highpass complement", "chamberlin", "t60"]),
    ("onezero~", "tau", ["'tau'", "hz normalized pitch midi coef"]),
    ("polezero~", "lazzarini", ["'lazzarini'", "exact sparks"]),
    ("dcblock~", "lowpass", ["'lowpass'", "highpass"]),
    ("onepole~", "highpass stages 17", ["'17'", "1 to 16"]),
    ("onepole~", "stages 2.5", ["'2.5'", "1 to 16"]),
    ("onepole~", "stages", ["1 to 16"]),
    ("onepole~", "1 2 3", ["surplus"]),
    ("polezero~", "1 2 3 4", ["surplus"]),
]


@pytest.mark.parametrize("name, text, parts", FAULTS)
def test_a_bad_argument_refuses_creation_with_one_error(rig, name, text, parts):
    rig.filter(f"{name} {text}")
    console = rig.run(0, clean=False)
    ours = [line for line in console if f"{name}: " in line]
    assert len(ours) == 1 and all(part in ours[0] for part in ["error", *parts])
    assert any("couldn't create" in line for line in console)


@pytest.mark.parametrize("name, text, parts", FAULTS + [
    ("onepole~", "set", ["set takes a number"]), ("onepole~", "response", ["Hz"]),
    ("onepole~", "plot", ["array"]), ("onepole~", "clear 1", ["surplus"]),
    ("onepole~", "fall 1 2", ["surplus"]), ("onepole~", "fall x", ["'x'", "one number"]),
    ("polezero~", "fall 1", ["'fall'"]), ("polezero~", "settle", ["'settle'"]),
    ("onepole~", "bang", ["'bang'"]), ("onepole~", "t60 5 200", ["'200'", "two numbers"])])
def test_a_bad_message_changes_nothing_and_gives_one_error(rig, name, text, parts):
    source = rig.play(noise(1, 512))
    box = rig.filter(name, source)
    rig.send(256, text, box)
    disturbed, left_alone = rig.record(box), rig.through(name, source)
    errors = [line for line in rig.run(512, clean=False) if line.startswith("error")]
    assert len(errors) == 1 and all(part in errors[0] for part in [name, *parts])
    assert (disturbed.read(512) == left_alone.read(512)).all()


def test_a_zero_out_of_reach_gets_one_line_with_the_range(rig):
    rig.filter("onezero~ 1000")
    rig.filter("onezero~ 11025")
    rig.filter("onezero~ 5000 stages 8")
    console = rig.run(64)
    assert len(console) == 1 and "11025 to 22050" in console[0]


@pytest.mark.parametrize("box, parts", [
    ("polezero~ lossless lowshelf 200 -6", ["a plain lowshelf", "passive"]),
    ("polezero~ tilt 200 -6 lossless", ["allpass", "passive"]),
    ("onepole~ highpass 200", ["200 Hz", "complement", "[dcblock~]"]),
    ("onepole~ 1999 highpass", ["1999 Hz", "complement", "[dcblock~]"]),
    ("onepole~ highpass pitch 69", ["440 Hz", "complement"]),
    ("onepole~ highpass normalized 0.01", ["441 Hz", "complement"])])
def test_a_box_that_cannot_mean_what_it_says_posts_one_line_and_no_error(rig, box, parts):
    rig.filter(box)
    [line] = rig.run(64)
    assert all(part in line for part in [box.split()[0], *parts])


def test_a_box_that_means_what_it_says_posts_nothing(rig):
    for box in ("onepole~ highpass 2000", "onepole~ highpass coef 0.5", "onepole~ complement 200",
                "polezero~ lossless 200", "polezero~ passive lowshelf 200 -6"):
        rig.filter(box)
    assert rig.run(64) == []


def test_random_arguments_and_messages_give_an_error_or_a_valid_state(rig):
    draw = random.Random(1)
    atoms = ("lowpass highpass complement allpass lossless lowshelf highshelf exact lazzarini "
             "tilt passive samples pitch settle await fall "
             "chamberlin puckette Hz normalized tau -t60 coef linear radians stages stages prime "
             "set set clear response coeffs plot curve phase list symbol - x 0 1 2 16 -1 0.5 1e38 "
             "-1e38 1e-40 22050").split()
    names = ["onepole~", "onezero~", "polezero~", "dcblock~"]

    def words():
        return " ".join(draw.choices(atoms, k=draw.randint(1, 3)))

    rig.obj("array define curve 8")
    source, outputs = rig.play(noise(1, 4096)), []
    for _ in range(300):
        rig.filter(f"{draw.choice(names)} {words()}")
    for name in names * 4:
        box = rig.filter(name, source)
        for block in range(64):
            rig.send(64 * block, words(), box)
        rig.send(4096, "print", box)
        outputs.append(rig.record(box))
    states = settings_printed(rig.run(4096, clean=False))
    assert len(states) == len(outputs)
    assert all(re.match(r"\w+~: \w+ \w+ \w+ stages (\d|1[0-6]), cutoff -?\d", s) for s in states)
    assert all(np.isfinite(output.read(4096)).all() for output in outputs)

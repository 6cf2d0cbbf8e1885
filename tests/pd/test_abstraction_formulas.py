"""The four lowpasses that each hold a published formula."""

import numpy as np
import pytest

from pdhost import LIBRARY_PARENT
from rig import noise
from theory import Design, render

each_name = pytest.mark.parametrize("name", ["sparks", "lazzarini", "chamberlin", "puckette"])


@each_name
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


@each_name
def test_with_no_number_it_is_at_1000_hz_and_with_0_it_is_shut(rig, name):
    x = noise(1, 1024)
    default, shut = (rig.through(f"lowpass-{name}~ {number}", rig.play(x)) for number in ("", 0))
    rig.run(1024)
    assert np.abs(default.read(1024) - render(Design("onepole~", "lowpass", name), x, 1000)
                  ).max() < 1e-5
    assert not shut.read(1024).any()


@each_name
def test_clear_may_come_in_capitals_or_after_a_dash(rig, name):
    click, outputs = rig.play([1]), []
    for word in ("clear", "Clear", "CLEAR", "-clear", "-Clear", "-CLEAR"):
        box = rig.filter(f"lowpass-{name}~ 100", click)
        rig.send(64, word, box)
        outputs.append(rig.record(box))
    rig.run(128)
    y = np.array([output.read(128) for output in outputs])
    assert y[:, :64].all() and not y[:, 64:].any()


@pytest.mark.parametrize("name", ["sparks", "lazzarini"])
def test_the_published_poles_are_a_staircase_in_single_precision(rig, name):
    box = rig.filter(f"lowpass-{name}~", None, rig.play(np.linspace(0, 10, 1024)))
    output = rig.record((box, 1))
    rig.run(1024)
    steps = len(set(output.read(1024)))
    assert steps == 1024 if rig.host.is_double else 5 < steps < 25

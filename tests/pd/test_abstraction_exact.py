"""[lowpass-exact~] and [highpass-exact~] in Pd. tests/cross/test_webpd.py has them in WebPd."""

import re
import shutil

import numpy as np
import pytest

import portable
from pdhost import LIBRARY_PARENT, ROOT
from pdpatch import Patch
from portable import TWINS, each_name, each_rate
from rig import RATE, noise, sine
from theory import pole, recur, render

IN_HVCC_AND_WEBPD = {"inlet~", "outlet~", "sig~", "*~", "+~", "-~", "clip~", "rpole~", "rzero~",
                     "samplerate~", "loadbang", "r", "pow", "*"}


@each_name
@each_rate
def test_its_gain_is_that_of_the_external(rig, name, rate):
    outputs = {cutoff: rig.through(f"{name} {cutoff}", rig.play(portable.chord(cutoff, rate)))
               for cutoff in portable.cutoffs(rate)}
    rig.run(3 * rate, rate=rate)
    for cutoff, output in outputs.items():
        portable.assert_within_a_hundredth_of_a_decibel(name, cutoff, rate, output.read(3 * rate))


@each_name
@pytest.mark.usefixtures("at_blocks_1_and_64")
def test_the_cutoff_is_the_argument_plus_the_inlet_at_every_sample(rig, name):
    x, cutoff = portable.modulation(name, RATE)
    outputs = [rig.through(f"{name} {argument}", rig.play(x), rig.play(cutoff - (argument or 0)))
               for argument in (700, "")]
    rig.run(len(x))
    for output in outputs:
        portable.assert_follows_the_equations(name, RATE, x, cutoff, output.read(len(x)))


@each_name
def test_a_float_in_the_right_inlet_adds_to_the_argument(rig, name):
    x = noise(1, 1024)
    box = rig.filter(f"{name} 700", rig.play(x))
    rig.send(512, "300", (box, 1))
    output = rig.record(box)
    rig.run(1024)
    portable.assert_follows_the_equations(name, RATE, x, np.repeat([700, 1000], 512),
                                          output.read(1024))


def test_the_highpass_keeps_to_its_own_equation_over_the_whole_range(rig):
    x, cutoff = noise(1, 4096), np.round(noise(2, 4096, -0.1, 0.6) * RATE)
    output = rig.through("highpass-exact~", rig.play(x), rig.play(cutoff))
    rig.run(4096)
    p = pole(TWINS["highpass-exact~"], np.minimum(cutoff, 0.499 * RATE), 0, RATE)
    fade, before = np.exp(-2 * np.pi * 5 / RATE), np.concatenate([[0], x[:-1]])
    wanted = recur(np.where(cutoff > 0, p, fade),
                   np.where(cutoff > 0, (1 + p) / 2 * (x - before), x - fade * before))
    assert np.abs(output.read(4096) - wanted).max() < 2e-4


def test_at_0_hz_the_highpass_lets_its_offset_go(rig):
    box = rig.filter("highpass-exact~ 500", rig.play(0.5 * sine(110, 8192)))
    rig.send(4096, "-500", (box, 1))
    output = rig.record(box)
    rig.run(RATE)
    y = output.read(RATE)
    assert abs(y[8192]) > 0.005 and abs(y[-1]) < 1e-9


@each_name
def test_with_no_number_it_is_at_0_hz(rig, name):
    x = noise(1, 1024)
    output = rig.through(name, rig.play(x))
    rig.run(1024)
    assert output.read(1024) == pytest.approx(x if name == "highpass-exact~" else 0 * x, abs=1e-5)


@each_name
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_it_starts_afresh_at_the_block_after_a_bad_sample(rig, name, bad):
    x, burst = noise(1, 1024), np.where(np.arange(1024) == 100, bad, 0)
    outputs = [rig.through(f"{name} 1000", rig.play(x + burst)),
               rig.through(f"{name} 1000", rig.play(x), rig.play(burst))]
    rig.run(1024)
    wanted = render(TWINS[name], x, 1000)
    for output in outputs:
        y = output.read(1024)
        assert np.isfinite(y[128:]).all() and np.abs(y - wanted)[256:].max() < 4e-5


@each_name
def test_it_follows_a_change_of_rate(rig, name):
    x = noise(1, 2048) * (np.arange(2048) >= 1024)
    rig.send(512, "set 64 1 2", rig.obj("block~"))
    output = rig.through(f"{name} 700", rig.play(x))
    rig.run(2048)
    portable.assert_follows_the_equations(name, 2 * RATE, x, 700, output.read(2048))


@each_name
def test_it_needs_no_loadbang(rig, name):
    x = noise(1, 1024)
    output = rig.record(rig.obj(f"clone -x firstorder/{name} 1 700", rig.play(x)))
    holder = Patch()
    source, sink = rig.play(x, holder), holder.obj("+~")
    made = rig.record(sink, patch=holder)
    rig.subpatch("holder", holder)
    rig.send(0, f"; pd-holder obj 0 0 firstorder/{name} 700, connect {source} 0 3 0,"
                f" connect 3 0 {sink} 0")
    rig.run(1024)
    for y in (output, made):
        portable.assert_follows_the_equations(name, RATE, x, 700, y.read(1024))


@each_name
def test_it_is_one_file_of_objects_that_those_hosts_have(rig, name):
    text = (ROOT / "abstractions" / f"{name}.pd").read_text()
    assert set(re.findall(r"^#X (\w+)", text, re.M)) == {"obj", "text", "connect", "restore"}
    assert set(re.findall(r"^#X obj \d+ \d+ ([^ ;,]+)", text, re.M)) <= IN_HVCC_AND_WEBPD
    assert "fwd" not in text
    # Pd would round any longer number when it saves the file.
    assert all(word == f"{float(word):g}" for word in re.findall(r"~ (-?[\d.]+);", text))

    shutil.copy(LIBRARY_PARENT / "firstorder" / f"{name}.pd", rig.folder)
    x = noise(1, 256)
    output = rig.record(rig.obj(f"{name} 1000", rig.play(x)))
    assert rig.run(256, path=rig.folder) == []
    portable.assert_follows_the_equations(name, RATE, x, 1000, output.read(256))

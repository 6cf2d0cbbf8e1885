"""[lowpass-exact~] and [highpass-exact~] in WebPd, whose folder WEBPD names."""

import os

import numpy as np

import portable
from consumer import run
from pdhost import ROOT
from pdpatch import Patch
from portable import each_name, each_rate


def in_webpd(folder, patch, rate, inputs):
    """The patch has as many outputs as inputs."""
    (folder / "run.pd").write_text(patch.text())
    np.array(inputs, float).tofile(folder / "in")
    run("node", ROOT / "tests/cross/webpd.mjs", os.environ["WEBPD"], ROOT / "abstractions",
        folder / "run.pd", rate, len(inputs), folder / "in", folder / "out")
    return np.fromfile(folder / "out").reshape(len(inputs), -1)


@each_name
@each_rate
def test_its_gain_is_that_of_the_external(tmp_path, name, rate):
    patch, cutoffs = Patch(), portable.cutoffs(rate)
    for channel, cutoff in enumerate(cutoffs, 1):
        patch.obj(f"dac~ {channel}", patch.obj(f"{name} {cutoff}", patch.obj(f"adc~ {channel}")))
    outputs = in_webpd(tmp_path, patch, rate, [portable.chord(cutoff, rate) for cutoff in cutoffs])
    for cutoff, y in zip(cutoffs, outputs):
        portable.assert_within_a_hundredth_of_a_decibel(name, cutoff, rate, y)


@each_name
def test_the_cutoff_is_the_argument_plus_the_inlet_at_every_sample(tmp_path, name):
    x, cutoff = portable.modulation(name, 48000)
    patch = Patch()
    source, control = patch.obj("adc~ 1"), patch.obj("adc~ 2")
    patch.obj("dac~ 1 2", patch.obj(f"{name} 700", source, patch.obj("-~ 700", control)),
              patch.obj(name, source, control))
    for y in in_webpd(tmp_path, patch, 48000, [x, cutoff]):
        portable.assert_follows_the_equations(name, 48000, x, cutoff, y)


@each_name
def test_a_float_in_the_right_inlet_adds_to_the_argument(tmp_path, name):
    x, _ = portable.modulation(name, 48000)
    patch = Patch()
    more = patch.msg("300", patch.obj("loadbang"))
    patch.obj("dac~ 1", patch.obj(f"{name} 700", patch.obj("adc~ 1"), more))
    [y] = in_webpd(tmp_path, patch, 48000, [x])
    portable.assert_follows_the_equations(name, 48000, x, 1000, y)

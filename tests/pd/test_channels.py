"""The Multichannel promise."""

import numpy as np
import pytest

from rig import assert_faithful, noise
from theory import FALLING, TYPES, Design, controls, render

LENGTH = 384


@pytest.mark.parametrize("block", [1, 2, 4, 16, 64])
@pytest.mark.parametrize("widths", [(2, 1, 1), (1, 5, 1), (3, 4, 2), (4, 3, 17), (8, 3, 1),
                                    (16, 16, 16)],
                         ids=str)
def test_narrower_inlets_wrap_around(wide_rig, widths, block):
    """Each object has its own players, so that Pd reuses their memory for its output."""
    rig = wide_rig
    rig.obj(f"block~ {block}")
    x, gain, cases = noise(1, (widths[0], LENGTH)), noise(2, (widths[2], LENGTH), -12, 12), []
    for design in TYPES + FALLING[:1]:
        cutoff = np.array([controls(design, seed, LENGTH) for seed in range(widths[1])])
        signals = x, cutoff, 64 * np.abs(gain) if design.has_fall else gain
        inlets = design.inlets(*signals)
        channels = max(len(inlet) for inlet in inlets)
        cases.append((design, signals, rig.through(design.box(), *map(rig.play, inlets),
                                                   channels=channels)))
    rig.run(LENGTH)
    for design, signals, output in cases:
        for channel, y in enumerate(np.atleast_2d(output.read(LENGTH))):
            own = [signal[channel % len(signal)] for signal in signals]
            assert_faithful(rig, y, render(design, *own), x, (design, channel))


@pytest.mark.parametrize("block", [1, 2, 8, 64])
def test_256_channels_under_one_float(wide_rig, block):
    rig = wide_rig
    rig.obj(f"block~ {block}")
    x = noise(1, (256, 128))
    outputs = [rig.through(design.box("3000"), rig.play(x), channels=256) for design in TYPES]
    rig.run(128)
    for design, output in zip(TYPES, outputs):
        wanted = np.array([render(design, channel, 3000) for channel in x])
        assert_faithful(rig, output.read(128), wanted, x, design)


@pytest.mark.parametrize("block", [1, 64])
def test_the_count_may_change_while_dsp_runs(wide_rig, block):
    """Channels that stay carry on, and new ones start from silence."""
    rig = wide_rig
    rig.obj(f"block~ {block}")
    counts, x = [1, 3, 256, 2, 1, 17], noise(1, 6 * 64)
    player = rig.play(np.repeat(x, np.repeat(counts, 64)))
    for index, count in enumerate(counts):
        rig.send(64 * index, f"channels {count}", player)
    outputs = [rig.through(design.box("3000"), player) for design in TYPES]
    rig.run(len(x))
    starts = np.concatenate([[0], np.cumsum(np.repeat(counts, 64))])
    for design, output in zip(TYPES, outputs):
        y = output.read()
        assert_faithful(rig, y[starts[:-1]], render(design, x, 3000), x, design)
        assert_faithful(rig, y[starts[64:256] + 1], render(design, x[64:256], 3000), x, design)
        assert_faithful(rig, y[starts[320:384] + 16], render(design, x[320:], 3000), x, design)


def test_set_and_prime_go_one_to_a_channel(wide_rig):
    rig = wide_rig
    offsets = rig.play(np.outer([5, 6, 7], np.ones(LENGTH)))
    box = rig.filter("onepole~ 0", offsets)
    rig.send(0, "set 1 2 3", box)
    rig.send(64, "prime", box)
    output = rig.record(box, 3)
    rig.run(128)
    assert output.read(128)[:, [0, 127]].tolist() == [[1, 5], [2, 6], [3, 7]]


def test_queries_describe_channel_1(wide_rig):
    rig = wide_rig
    box = rig.filter("onepole~", None, rig.play(np.outer([500, 9000], np.ones(LENGTH))))
    rig.ask(box, "a", "coeffs", 128)
    rig.run(128)
    k = render(Design("onepole~", "lowpass"), np.ones(1), 500)[0]
    assert rig.answers("a")[0][0] == pytest.approx(k, rel=1e-5)

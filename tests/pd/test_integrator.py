"""[integrator~]."""

import numpy as np
import pytest

from rig import BAD, RATE, as_floats, assert_faithful, noise, settings_after

LENGTH = 1536
BLOCKS = (1, 2, 3, 8, 48, 64, 256)


def integrated(x, low=-1e20, high=1e20, leak=0, level=0, rate=RATE):
    x = np.where(np.abs(x) <= 1e20, x, 0)
    low, high, leak = (np.clip(np.nan_to_num(control), -1e20, 1e20) * np.ones(len(x))
                       for control in (low, high, leak))
    poles, levels = np.exp(-2 * np.pi * np.maximum(leak, 0) / rate), []
    for change, least, most, p in zip(*(row.tolist() for row in (x / rate, low, high, poles))):
        level = min(max(p * level + change, least), most)
        levels.append(level)
    return np.array(levels)


def signals(width):
    """An input that often reaches the bounds, and those, which sometimes cross, and a leak."""
    shape = (width, LENGTH)
    steps = [np.repeat(noise(seed, (width, LENGTH // 96), *ends), 96, axis=1)
             for seed, ends in ((2, (-1, 0.2)), (3, (-0.2, 1)), (4, (-100, 300)))]
    return [noise(1, shape, -8000, 8000), *(as_floats(step * noise(5, shape, 0.9, 1))
                                            for step in steps)]


@pytest.mark.parametrize("rate", [44100, 96000])
def test_it_follows_its_equation_with_signals_in_all_inlets(rig, rate):
    inputs = signals(rig.widths[-1])
    outputs = [inner.through("integrator~", *(inner.play(rows[:width]) for rows in inputs),
                             channels=width)
               for inner in map(rig.at_block, BLOCKS) for width in rig.widths]
    rig.run(2 * LENGTH, rate=rate)
    wanted = np.array([integrated(*own, rate=rate) for own in zip(*inputs)])
    assert (wanted == inputs[1]).any() and (wanted == inputs[2]).any()
    for output in outputs:
        assert_faithful(rig, output.read(LENGTH), wanted[:output.channels], 0, output.file)


@pytest.mark.parametrize("numbers", [(), (-0.25,), (-0.25, 0.5), (-0.25, 0.5, 30), (0.25, 0.5, 3),
                                     (-1e6, 1e6, 5000), (-1, 1, -5), (0.5, -0.5)], ids=str)
def test_it_follows_its_equation_with_numbers(rig, numbers):
    x = signals(rig.widths[-1])[0]
    outputs = [inner.through(f"integrator~ {' '.join(map(str, numbers))}", inner.play(x[:width]),
                             channels=width)
               for inner in map(rig.at_block, BLOCKS) for width in rig.widths]
    rig.run(2 * LENGTH)
    wanted = np.array([integrated(row, *numbers) for row in x])
    for output in outputs:
        assert_faithful(rig, output.read(LENGTH), wanted[:output.channels], 0, output.file)


def test_one_signal_among_floats_follows_it_too(rig):
    x, *moving = (rows[0] for rows in signals(1))
    cases = [[moving[index] if index == inlet else number
              for index, number in enumerate((-0.25, 0.5, 30))] for inlet in range(3)]
    outputs = [rig.through("integrator~ -0.25 0.5 30", rig.play(x), *[None] * inlet,
                           rig.play(moving[inlet])) for inlet in range(3)]
    rig.run(LENGTH)
    for case, output in zip(cases, outputs):
        assert_faithful(rig, output.read(LENGTH), integrated(x, *case), 0, "")


@pytest.mark.parametrize("inlet", range(4))
def test_bad_values_count_as_promised_and_latch_nothing(rig, inlet):
    inputs = signals(rig.widths[:2][-1])
    is_bad = (noise(6, LENGTH) > 0.8) & (np.arange(LENGTH) < 1024)
    inputs[inlet] = np.where(is_bad, np.resize([*BAD, 1e21, 1e-42], LENGTH), inputs[inlet])
    outputs = [inner.through("integrator~", *map(inner.play, inputs), channels=len(inputs[0]))
               for inner in map(rig.at_block, (1, 64))]
    rig.run(LENGTH)
    wanted = np.array([integrated(*own) for own in zip(*inputs)])
    for output in outputs:
        assert np.atleast_2d(output.read(LENGTH)) == pytest.approx(
            wanted, rel=rig.tolerance, abs=rig.tolerance)


def test_with_no_numbers_it_stops_at_1e20_and_comes_back(rig):
    x = np.repeat([2.0 ** 66, -2.0 ** 66], [70000, 1000])
    output = rig.through("integrator~", rig.play(x))
    rig.run(len(x))
    assert output.read(len(x)) == pytest.approx(integrated(x), rel=rig.tolerance)
    assert settings_after(rig, [("integrator~", "")]) == [
        "low bound -1e+20, high bound 1e+20, leak 0"]


@pytest.mark.usefixtures("at_blocks_1_and_64")
@pytest.mark.parametrize("bounds", ["", "0 1"])
def test_the_slowest_change_and_the_slowest_leak_still_move_it(rig, bounds):
    rising = rig.record(rig.told(f"integrator~ {bounds}", {0: "set 0.5, 0.0001"}))
    leaking = rig.through("integrator~ 0 1 0.0001 set 0.5")
    rig.run(RATE)
    assert rising.read(RATE)[-1] == pytest.approx(0.5001, abs=6e-8)
    assert leaking.read(RATE)[-1] == pytest.approx(0.5 * np.exp(-2 * np.pi * 0.0001), abs=6e-8)


def test_set_gives_each_channel_its_level_within_the_bounds_and_clear_gives_0(rig):
    width = rig.widths[:2][-1]
    box = rig.told("integrator~ -1 2", {64: "set 0.5 7", 128: "clear"},
                   rig.play(np.zeros((width, 64))))
    output = rig.record(box, width)
    rig.run(192)
    wanted = np.outer([0.5, 2, 0.5][:width], np.repeat([0, 1, 0], 64))
    assert (output.read(192) == wanted).all()


@pytest.mark.usefixtures("at_blocks_1_and_64")
def test_when_it_leaks_it_ends_on_exactly_zero_and_otherwise_it_holds(rig):
    """[probe~] has turned flush-to-zero off."""
    burst = rig.play(np.full(64, RATE / 64))
    leaking = [rig.through("integrator~ -2 2 200", burst),
               rig.through("integrator~", burst, None, None, rig.obj("sig~ 200"))]
    holding = rig.through("integrator~", burst)
    rig.run(8192)
    assert all(output.read()[63] > 0.1 and not output.read()[4096:].any() for output in leaking)
    assert holding.read()[63] == pytest.approx(1) and np.ptp(holding.read()[63:]) == 0


@pytest.mark.parametrize("block, factor", [("256 1 4", 4), ("32 1 0.5", 0.5), ("1024", 1)])
def test_its_second_is_a_second_in_a_resampled_subpatch(rig, block, factor):
    rig.obj(f"block~ {block}")
    output = rig.through("integrator~", rig.obj("sig~ 3"))
    rig.run(RATE + 1024)
    assert output.read()[round(factor * RATE) - 1] == pytest.approx(3, rel=1e-6)

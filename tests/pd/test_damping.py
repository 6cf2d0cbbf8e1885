"""[damping~]."""

import numpy as np
import pytest

from rig import RATE, decibels, jumps, largest_gains, noise, phasor_of, sine

SETTINGS = [(1, 100), (20, 1e6), (20, 1e6), (20, 22000)]  # the ranges for its controls


@pytest.mark.parametrize("arguments, line, low, high", [
    ("", 50, 2000, 500), ("30 3000 300 1500", 30, 3000, 300), ("80 600 1800 2000", 80, 600, 1800)])
def test_damping_gives_a_loop_both_its_decay_times(rig, arguments, line, low, high):
    trip, trips = RATE * line // 1000, 5
    tones = {100: low, 16000: high}
    outputs = []
    for hz in tones:
        burst = rig.play(sine(hz, trip) * np.hanning(trip))
        loss = rig.filter(f"damping~ {arguments}", rig.obj(f"delread~ line{hz} {line}"))
        loop = rig.obj("+~", burst, loss)
        rig.obj(f"delwrite~ line{hz} 100", loop)
        outputs.append(rig.record(loop))
    rig.run((trips + 1) * trip)
    for (hz, t60), output in zip(tones.items(), outputs):
        echoes = output.read((trips + 1) * trip).reshape(-1, trip)
        levels = decibels(echoes @ np.exp(-2j * np.pi * hz / RATE * np.arange(trip)))
        assert 60 * trips * line / (levels[0] - levels[-1]) == pytest.approx(t60, rel=0.05)


def test_damping_is_halfway_at_its_crossover_and_never_gains(rig):
    extremes = [(line, low, high, 1000) for line in (-5, 0, 50, 1e9)
                for low in (-1, 0, 100, 1e30) for high in (0, 100, 1e30)]
    click = rig.play([1])
    middle = rig.through("damping~", rig.play(sine(900, 4096)),
                         *(rig.obj(f"sig~ {value}") for value in (40, 1200, 300, 900)))
    outputs = [rig.through("damping~ {} {} {} {}".format(*case), click) for case in extremes]
    rig.run(RATE)
    assert decibels(phasor_of(middle.read(4096), 900, 2048)) == pytest.approx(-5, abs=0.001)
    for case, output in zip(extremes, outputs):
        assert np.abs(np.fft.rfft(output.read(RATE))).max() < 1 + 1e-5, case


@pytest.mark.parametrize("arguments, inlet, before, after", [
    ("", 4, 200, 5000), ("50 2000 100", 4, 200, 5000), ("50 2000 0", 4, 20, 20000),
    ("50 2000 0", 4, 5000, 0), ("50 2000 500 300", 3, 0, 250), ("50 2000 500 300", 3, 2000, 0),
    ("50 2000 0 300", 2, 2000, 300), ("50 2000 100 300", 1, 50, 200)])
def test_no_jump_of_a_setting_makes_damping_peak_above_its_input(rig, arguments, inlet, before,
                                                                 after):
    bass, outputs = rig.play(0.5 * sine(55, RATE)), []
    for moment in range(8192, 9000, 100):  # over one period
        box = rig.filter(f"damping~ {arguments}", bass)
        rig.connect(rig.play(np.where(np.arange(RATE) < moment, before, after)), (box, inlet))
        outputs.append(rig.record(box))
    rig.run(RATE)
    assert 0.1 < np.abs([output.read(RATE) for output in outputs]).max() <= 0.5


def test_damping_arrives_at_its_new_settings(rig):
    source = rig.play(noise(1, 4096))
    box = rig.filter("damping~ 80 600 0 200", source)
    for inlet, value in enumerate((50, 2000, 500, 5000), 1):
        rig.send(64, str(value), (box, inlet))
    output, wanted = rig.record(box), rig.through("damping~ 50 2000 500 5000", source)
    rig.run(4096)
    assert np.abs(output.read(4096) - wanted.read(4096))[2205:].max() < rig.tolerance


@pytest.mark.parametrize("times, hz", [("2000 0", 100), ("2000 10", 100), ("2000 100", 100),
                                       ("0 2000", 21000), ("10 2000", 21000)])
def test_a_very_short_time_in_one_band_of_damping_spares_the_other(rig, times, hz):
    output = rig.through(f"damping~ 50 {times} 3000", rig.play(sine(hz, 8192)))
    rig.run(8192)
    loss = -decibels(phasor_of(output.read(8192), hz, 4096))
    assert 60 * 50 / loss == pytest.approx(2000, rel=0.15)


@pytest.mark.parametrize("rate", [44100, 96000])
@pytest.mark.parametrize("low, high", [(2000, 500), (2000, 230), (600, 1800)])
def test_damping_is_the_shelf_while_its_bands_are_within_12_db(rig, low, high, rate):
    source = rig.play(noise(1, 2048))
    output = rig.through(f"damping~ 50 {low} {high} 1500", source)
    shelf = rig.through("polezero~ highshelf 1500", source, None,
                        rig.play(np.full(2048, 3000 / low - 3000 / high)))
    rig.run(2048, rate=rate)
    wanted = 10 ** (-150 / low) * shelf.read(2048)
    assert np.abs(output.read(2048) - wanted).max() < rig.tolerance


def test_no_input_gains_in_damping_however_its_settings_move(rig):
    controls = [[jumps(seed + 4 * inlet, *ends) for inlet, ends in enumerate(SETTINGS)]
                for seed in range(4)]
    # The gain that stands before the shelf at one sample, and after it at the next.
    swap = np.resize([1e9, 50], 32)
    controls += [[np.full(32, 50), swap, swap[::-1], np.full(32, hz)] for hz in (100, 11025)]
    gains = largest_gains(rig, "damping~", controls)
    assert 0.9 < gains.max() < 1 + 1e-5


def test_damping_has_at_no_sample_given_out_more_than_it_took_in(rig):
    """In the first case the shelf charges quickly, and is slowed down as the input stops."""
    length = 8192
    is_on = np.arange(length) % 2048 < 64
    cases = [(is_on * 1.0, np.full(length, 50), np.full(length, 1e9), np.full(length, 100),
              np.where(is_on, 20000, 20))]
    cases += [(np.sign(noise(4, length, -0.2, 1)),
               *(jumps(seed + 4 * inlet, *ends, length) for inlet, ends in enumerate(SETTINGS)))
              for seed in range(4)]
    outputs = [rig.through("damping~", *map(rig.play, case)) for case in cases]
    rig.run(length)
    for (x, *_), output in zip(cases, outputs):
        ratio = np.cumsum(output.read(length) ** 2) / np.cumsum(x ** 2)
        assert 0 < ratio.max() < 1 + 1e-5


def test_a_moving_crossover_cannot_pump_a_loop_round_damping(rig):
    length = 3 * RATE
    loss = rig.filter("damping~ 10 100 7000", rig.obj("delread~ line 10"), None, None, None,
                      rig.play(500 * 2 ** (2 * sine(3308, length))))
    loop = rig.obj("+~", rig.play(noise(1, 441)), loss)
    rig.obj("delwrite~ line 20", loop)
    output = rig.record(loop)
    rig.run(length)
    trips = (output.read(length).reshape(-1, 441) ** 2).sum(1)
    assert trips[-1] < trips[0] * 10 ** (-6 * 2990 / 7000)  # as the longer time alone would

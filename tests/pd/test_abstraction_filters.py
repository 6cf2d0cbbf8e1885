"""[crossover1~], [damping~] and the lowpasses in plain Pd."""

import numpy as np
import pytest

from pdhost import LIBRARY_PARENT
from rig import RATE, as_floats, decibels, noise, phasor_of, sine
from theory import HALF_POWER_DB, Design, render

SETTINGS = [(1, 100), (20, 1e6), (20, 1e6), (20, 22000)]  # the ranges for [damping~]'s controls


@pytest.mark.parametrize("method", ["", "passive"])
def test_crossover_bands_meet_at_half_power_and_always_sum_to_the_input(rig, method):
    x, hz = noise(1, 4096), noise(2, 4096, 0, 20000)
    fixed = rig.filter(f"crossover1~ 700 {method}", rig.play(sine(700, 4096)))
    moving = rig.filter(f"crossover1~ {method}", rig.play(x), rig.play(hz))
    outputs = [rig.record((box, outlet)) for box in (fixed, moving) for outlet in (0, 1)]
    rig.run(4096)
    *bands, low, high = (output.read(4096) for output in outputs)
    assert [decibels(phasor_of(band, 700, 2048)) for band in bands] == pytest.approx(
        [HALF_POWER_DB] * 2, abs=0.001)
    assert np.abs(low + high - x).max() < rig.tolerance
    wanted = ((x + render(Design("polezero~", "lossless"), x, hz)) / 2 if method else
              render(Design("polezero~", "lowpass"), x, hz))
    assert np.abs(low - wanted).max() < rig.tolerance


@pytest.mark.parametrize("lowest", [0, -100])
def test_at_0_hz_the_low_band_fades_to_silence_and_the_high_one_becomes_the_input(rig, lowest):
    length, stop = 3 * RATE, 4096
    x = as_floats(0.5 * sine(110, length) * (np.arange(length) < 2 * stop))
    box = rig.filter("crossover1~ 500", rig.play(x))
    rig.send(stop, str(lowest), (box, 1))
    outputs = [rig.record((box, outlet)) for outlet in (0, 1)]
    rig.run(length)
    low, high = (output.read(length) for output in outputs)
    faded = low[stop - 1] * np.exp(-2 * np.pi * 5 / RATE * np.arange(1, length - stop + 1))
    assert abs(low[stop - 1]) > 0.1 and np.abs(low[stop:] - faded).max() < 1e-5
    assert np.abs(low + high - x).max() < rig.tolerance and not low[-1] and not high[-1]


def largest_gains(rig, box, controls, outlets=1, message=None):
    """For each set of control signals, the most that any input can gain from rest.

    The box is linear in its input, so that is the norm of the matrix of its impulse responses.
    """
    length = len(controls[0][0])
    clicks = [rig.play(click) for click in np.eye(length)]
    matrices = []
    for signals in controls:
        sources = list(map(rig.play, signals))
        boxes = [rig.filter(box, click, *sources) for click in clicks]
        for made in boxes if message else []:
            rig.send(0, message, made)
        matrices.append([[rig.record((made, outlet)) for outlet in range(outlets)]
                         for made in boxes])
    rig.run(length)
    return np.array([np.linalg.norm([np.concatenate([output.read(length) for output in row])
                                     for row in matrix], 2) for matrix in matrices])


def jumps(seed, low, high, length=32):
    """A control that is thrown about, on a logarithmic scale, every 1 to 4 samples."""
    return np.repeat(10 ** noise(seed, length, *np.log10([low, high])), 1 + seed % 4)[:length]


@pytest.mark.parametrize("arguments, message, is_passive", [
    ("800 passive", None, True), ("800", "passive", True), ("800", None, False),
    ("800 passive", "exact", False)])
def test_the_bands_of_a_passive_crossover_together_never_gain(rig, arguments, message, is_passive):
    gains = largest_gains(rig, f"crossover1~ {arguments}",
                          [[jumps(seed, 20, 22000)] for seed in range(4)], 2, message)
    assert gains.max() < 1 + 1e-5 if is_passive else gains.max() > 1.2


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

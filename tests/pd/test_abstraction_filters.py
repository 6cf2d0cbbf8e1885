"""[crossover1~], [damping~] and the lowpasses in plain Pd."""

import numpy as np
import pytest

from pdhost import LIBRARY_PARENT
from rig import RATE, decibels, noise, phasor_of, sine
from theory import HALF_POWER_DB, Design, render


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


def test_no_jump_of_its_settings_takes_damping_past_three_times_the_input(rig):
    settings = [rig.play(np.repeat(10 ** noise(seed, 256, -1, 4.4), 16)) for seed in range(4)]
    output = rig.through("damping~", rig.play(np.sign(noise(4, 4096, -0.2, 1))), *settings)
    rig.run(4096)
    assert 0.9 < np.abs(output.read(4096)).max() < 3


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

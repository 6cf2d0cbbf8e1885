"""[oneeuro~]."""

import numpy as np
import pytest

from rig import RATE, as_floats, noise, sine


def lowpass(x, hz, rate):
    """The exact one-pole lowpass, which starts on its first input."""
    s = np.sin(np.pi * np.clip(np.broadcast_to(hz, x.shape) / rate, 0, 0.5))
    level, y = x[0], np.zeros(len(x))
    for n, k in enumerate(2 * s / (s + np.sqrt(1 + s * s))):
        y[n] = level = level + k * (x[n] - level)
    return y


def one_euro(x, least=1, beta=5, d=1, rate=RATE):
    speed = 2 * np.pi * d * np.abs(x - lowpass(x, d, rate))
    return lowpass(x, least + beta * speed, rate)


@pytest.mark.parametrize("rate", [44100, 96000])
def test_it_follows_its_equations(rig, rate):
    length = 8192
    x = as_floats((0.5 + 0.4 * sine(7, length) + 0.01 * noise(1, length))
                  * (np.arange(length) >= 300))
    least, beta = noise(2, length, 0.1, 20), noise(3, length, 0, 50)
    source = rig.play(x)
    outputs = [rig.through("oneeuro~", source), rig.through("oneeuro~ 3 20 10", source),
               rig.through("oneeuro~ 1 1 4", source, rig.play(least), rig.play(beta))]
    rig.run(length, rate=rate)
    for output, settings in zip(outputs, [(), (3, 20, 10), (least, beta, 4)]):
        assert np.abs(output.read(length) - one_euro(x, *settings, rate=rate)).max() < 1e-5


@pytest.mark.parametrize("rate", [44100, 96000])
def test_it_is_nearly_as_steady_as_a_lowpass_at_1_hz_and_far_quicker(rig, rate):
    """A sensor that is read 100 times a second with noise of 0.0058 RMS, and a step of 0.6."""
    length = 20 * rate
    sensor = rig.play(0.2 + np.repeat(noise(1, 2000, -0.01, 0.01), rate // 100))
    step = rig.play(np.repeat([0.2, 0.8], [1, rate]))
    steadied, stepped = ([rig.through(box, source) for box in ("oneeuro~", "onepole~ 1 await")]
                         for source in (sensor, step))
    rig.run(length, rate=rate)
    assert [round(y.read(length)[rate:].std(), 4) for y in steadied] == [0.0011, 0.0010]
    # The cutoff is 1 + 5 * 2π * 0.6 exp(-2π t), and 2π times its integral is ln 10 at 19.6 ms.
    ms = [1000 * np.argmax(y.read(rate) > 0.74) / rate for y in stepped]
    assert ms == pytest.approx([19.6, 1000 * np.log(10) / (2 * np.pi)], abs=0.1)


def test_with_await_it_starts_on_a_late_float_and_lands_on_the_next(rig):
    box = rig.filter("oneeuro~ 10 await")
    rig.send(448, "0.25", box)
    rig.send(1024, "0.75", box)
    output = rig.record(box)
    rig.run(RATE)
    y = output.read(RATE)
    assert not y[:448].any() and (y[448:1024] == 0.25).all() and y[1024] < 0.26 and y[-1] == 0.75


def test_a_negative_setting_counts_as_0(rig):
    source = rig.play(noise(1, 1024))
    pairs = [[rig.through(f"oneeuro~ {text.format(value)}", source) for value in (-3, 0)]
             for text in ("{} 5 1", "1 {} 1", "1 5 {}")]
    rig.run(1024)
    assert all((negative.read(1024) == zero.read(1024)).all() for negative, zero in pairs)

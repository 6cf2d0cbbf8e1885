"""Where the cutoff really is: the Exact promise, and the two approximate methods."""

import numpy as np
import pytest

from rig import RATE, decibels, noise, phasor_of, sine
from theory import HALF_POWER_DB

LENGTH = 8192


@pytest.mark.parametrize("box, hz", [
    ("onepole~ lowpass", 1000), ("onepole~ sparks", 200), ("onepole~ lazzarini", 15000),
    ("onepole~ highpass", 20000), ("onezero~ lowpass", 15000), ("onezero~ highpass", 5000),
    ("polezero~ lowpass", 1000), ("polezero~ lowpass", 11025), ("polezero~ highpass", 1000),
    ("polezero~ highpass", 21000), ("dcblock~", 500), ("onepole~ passive", 1000),
    ("onepole~ passive highpass", 20000), ("dcblock~ exact", 500)])
def test_a_sine_at_the_cutoff_loses_half_its_power_with_any_stages(rig, box, hz):
    source = rig.play(sine(hz, LENGTH))
    outputs = [rig.through(f"{box} {hz} stages {stages}", source) for stages in range(1, 17)]
    rig.run(LENGTH)
    gains = [decibels(phasor_of(output.read(LENGTH), hz, LENGTH // 2)) for output in outputs]
    assert gains == pytest.approx([HALF_POWER_DB] * 16, abs=0.001)


@pytest.mark.parametrize("rate", [8000, 96000])
def test_the_cutoff_is_in_hz_at_any_rate(rig, rate):
    source = rig.play(sine(1000, LENGTH, rate))
    outputs = [rig.through(f"{name} 1000", source)
               for name in ("onepole~", "polezero~", "dcblock~")]
    rig.run(LENGTH, rate=rate)
    for output in outputs:
        gain = phasor_of(output.read(LENGTH), 1000, LENGTH // 2, rate)
        assert decibels(gain) == pytest.approx(HALF_POWER_DB, abs=0.001)


@pytest.mark.parametrize("method, edge", [("puckette", 288), ("chamberlin", 3525)])
def test_an_approximate_method_leaves_the_three_percent_band(rig, method, edge):
    outputs = {hz: rig.through(f"onepole~ {method} {hz}", rig.play(sine(hz, LENGTH)))
               for hz in (edge - 1, edge + 1)}
    rig.run(LENGTH)
    inside, outside = (1 - decibels(phasor_of(output.read(LENGTH), hz, LENGTH // 2)) / HALF_POWER_DB
                       for hz, output in outputs.items())
    assert 0 < inside < 0.03 < outside


def test_puckette_nulls_against_lop(rig):
    source = rig.play(noise(1, LENGTH))
    cases = [(f"{hz}", None) for hz in (20, 300, 5000, 9000)]
    if rig.host.is_multichannel:  # The same versions take a signal as [lop~]'s cutoff.
        cases.append(("", rig.play(noise(2, LENGTH, 0, RATE / 4))))
    pairs = [(rig.through(f"onepole~ puckette {hz}", source, cutoff),
              rig.record(rig.obj(f"lop~ {hz}", source, cutoff))) for hz, cutoff in cases]
    rig.run(LENGTH)
    for ours, lop in pairs:
        assert np.abs(lop.read(LENGTH)).max() > 0.01
        assert np.abs(ours.read(LENGTH) - lop.read(LENGTH)).max() < 1e-5


def test_a_puckette_blocker_nulls_against_hip(rig):
    source = rig.play(noise(1, LENGTH))
    pairs = [(rig.through(f"dcblock~ puckette {hz}", source),
              rig.record(rig.obj(f"hip~ {hz}", source))) for hz in (5, 300, 2000, 6000, 10000)]
    rig.run(LENGTH)
    for ours, hip in pairs:
        assert np.abs(hip.read(LENGTH)).max() > 0.1
        assert np.abs(ours.read(LENGTH) - hip.read(LENGTH)).max() < 1e-5

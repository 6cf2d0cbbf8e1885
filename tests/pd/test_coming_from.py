"""Boxes of docs/coming-from.md, against the formulas of the filters that they replace."""

import numpy as np
import pytest

from rig import RATE, as_floats, assert_faithful, decibels, noise, phasor_of, sine

LENGTH = 4096


def summed(x, feedback):
    """y[n] = x[n] + feedback y[n-1]: SuperCollider's Integrator, and Pd's [rpole~]."""
    y = np.array(x)
    for n in range(1, len(y)):
        y[n] += feedback * y[n - 1]
    return y


def blocked(x, feedback):
    """y[n] = x[n] - x[n-1] + feedback y[n-1]"""
    return summed(np.diff(x, prepend=0), feedback)


@pytest.mark.parametrize("coef, quieter_db, hz", [
    pytest.param(0.995, 0.02, 35, id="LeakDC and fi.dcblocker"),
    pytest.param(0.99, 0.04, 70, id="Csound's dcblock")])
def test_a_blocker_differs_from_the_textbook_one_only_in_gain(rig, coef, quieter_db, hz):
    x = noise(1, LENGTH, -0.5, 1)
    box = f"dcblock~ coef {coef}"
    output, tone = rig.through(box, rig.play(x)), rig.through(box, rig.play(sine(hz, 2 * LENGTH)))
    rig.run(2 * LENGTH)
    pole = coef if rig.host.is_double else float(as_floats(coef))
    y, theirs = output.read(LENGTH), blocked(x, pole)
    assert_faithful(rig, y, np.sqrt(pole) * theirs, x, box)
    assert decibels(np.std(theirs) / np.std(y)) == pytest.approx(quieter_db, abs=0.005)
    assert decibels(phasor_of(tone.read(2 * LENGTH), hz, LENGTH)) == pytest.approx(-3, abs=0.1)


@pytest.mark.parametrize("rate", [RATE, 48000])
@pytest.mark.parametrize("coef", [1, 0.999, 0.9])
def test_an_integrator_fed_the_rate_times_its_input_is_supercolliders(rig, rate, coef):
    x = noise(2, LENGTH)
    leak = -np.log(coef) * rate / (2 * np.pi)
    box = rig.filter("integrator~", rig.play(x * rate), None, None, rig.play(np.full(LENGTH, leak)))
    output = rig.record(box)
    rig.run(LENGTH, rate=rate)
    assert_faithful(rig, output.read(LENGTH), summed(x, coef), x, coef)


def test_an_integrator_fed_the_rate_times_its_input_is_rpole_at_1(rig):
    x = np.round(noise(3, LENGTH) * 64) / 64  # Few enough digits for [rpole~] to sum exactly.
    source = rig.play(x)
    theirs = rig.record(rig.obj("rpole~ 1", source))
    ours = rig.through("integrator~", rig.obj(f"*~ {RATE}", source))
    rig.run(LENGTH)
    assert_faithful(rig, ours.read(LENGTH), theirs.read(LENGTH), x, "rpole~ 1")


def test_a_slow_change_moves_an_integrator_where_rpole_stands_still(rig):
    a_second = 0.001
    rpole = rig.obj("rpole~ 1", rig.obj(f"sig~ {a_second / RATE}"))
    integrator = rig.filter("integrator~", rig.obj(f"sig~ {a_second}"))
    for box in (rpole, integrator):
        rig.send(0, "set 0.5", box)
    theirs, ours = rig.record(rpole), rig.record(integrator)
    rig.run(RATE)
    assert ours.read(RATE)[-1] == pytest.approx(0.5 + a_second, abs=1e-7)
    assert rig.host.is_double or theirs.read(RATE)[-1] == 0.5

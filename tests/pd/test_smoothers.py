"""How [smoother~], [oneeuro~] and [anglesmoother~] start, and what they make of a lost reading."""

import numpy as np
import pytest

from rig import RATE, noise

SMOOTHERS = ["smoother~ 500", "oneeuro~", "anglesmoother~ 500 360 -180"]
each_smoother = pytest.mark.parametrize("box", SMOOTHERS)


@pytest.mark.parametrize("box", ["anglesmoother~ 200", "oneeuro~", "oneeuro~ await prime"])
def test_it_glides_away_from_a_rest_at_0(rig, box):
    made = rig.filter(box)
    rig.send(44096, "45", made)
    output = rig.record(made)
    rig.run(2 * RATE)
    y = output.read(2 * RATE)[44096:]
    assert 0 < y[0] < 9 and (np.diff(y) >= 0).all() and y[-1] == pytest.approx(45, abs=0.1)


@pytest.mark.parametrize("box", SMOOTHERS[1:])
def test_it_starts_on_its_first_sample_and_again_after_clear(rig, box):
    made = rig.filter(box, rig.play(np.repeat([30, 70], 512)))
    rig.send(512, "clear", made)
    output = rig.record(made)
    rig.run(1024)
    assert (output.read(1024) == np.repeat([30, 70], 512)).all()


@each_smoother
@pytest.mark.parametrize("message, at_512, at_700", [
    ("prime", 0, "glides"), ("await", 30, 70), ("set -20", -20, "glides"),
    ("await, set 10", 10, "glides"), ("set 10, await", 10, 70), ("await, prime", 0, "glides")])
def test_set_prime_and_await_as_messages(rig, box, message, at_512, at_700):
    made = rig.filter(f"{box.replace('oneeuro~', 'oneeuro~ 1 0')} prime",
                      rig.play(np.repeat([30, 0, 70], [512, 188, 324])))
    rig.send(512, message, made)
    output = rig.record(made)
    rig.run(1024)
    y = output.read(1024)
    assert y[511] == 30 and y[512] == pytest.approx(at_512, abs=0.01)
    assert abs(y[700] - y[699]) < 0.1 if at_700 == "glides" else y[700] == at_700


@each_smoother
def test_set_gives_each_channel_its_value(wide_rig, box):
    silence = wide_rig.play(np.zeros((3, 64)))
    made = wide_rig.filter(box.replace("oneeuro~", "oneeuro~ 1 0"), silence)
    wide_rig.send(0, "set 10 20", made)
    output = wide_rig.record(made, 3)
    wide_rig.run(64)
    assert output.read(64)[:, 0] == pytest.approx([10, 20, 10], abs=0.01)


@each_smoother
@pytest.mark.parametrize("word", ["prime", "await"])
def test_a_channel_that_comes_later_starts_on_its_input(wide_rig, box, word):
    rig = wide_rig
    source = rig.play(np.full(4096, 40))
    output = rig.record((rig.obj("snake~ out 2", rig.filter(f"{box} {word}", source)), 1))
    rig.send(512, "channels 2", source)
    rig.run(1024)
    assert (output.read(1024)[512:] == 40).all()


@each_smoother
@pytest.mark.parametrize("lost", [np.nan, np.inf, -np.inf, -1e21])
def test_a_lost_reading_counts_as_the_last_good_one(rig, box, lost):
    channels = 3 if rig.host.is_multichannel else 1
    x = noise(1, (channels, 2048), -60, -30)
    is_lost = np.repeat(noise(2, (channels, 2048 // 32)) > 0, 32, axis=1) ^ (x > -32)
    is_lost[:, :5] = True
    latest = np.maximum.accumulate(np.where(is_lost, 0, np.arange(2048)), axis=1)
    held = np.take_along_axis(np.where(is_lost, 0, x), latest, axis=1)
    outputs = [rig.through(box, rig.play(signal), channels=channels)
               for signal in (np.where(is_lost, lost, x), held)]
    rig.run(2048)
    assert (outputs[0].read(2048) == outputs[1].read(2048)).all()


@pytest.mark.parametrize("box, level, lost", [
    ("smoother~ prime", -30, -np.inf), ("oneeuro~", 64, np.nan), ("anglesmoother~", 64, np.nan)])
def test_it_stays_where_it_is_while_readings_are_lost(rig, box, level, lost):
    output = rig.through(box, rig.play(np.repeat([level, lost, level], [512, 221, 291])))
    rig.run(1024)
    assert (output.read(1024) == level).all()


@each_smoother
def test_clear_forgets_the_last_good_reading(rig, box):
    made = rig.filter(box, rig.play(np.repeat([40, np.nan], [64, 960])))
    rig.send(512, "clear", made)
    output = rig.record(made)
    rig.run(1024)
    assert output.read(1024)[511] > 0 and not output.read(1024)[512:].any()

"""[tunedstring~] and [feedbacknet~]."""

import numpy as np
import pytest

from pdpatch import Patch
from rig import RATE, noise, sine


def cents_off(y, hz, rate):
    """From the drift of the fundamental's phase between two windows, early in the note."""
    period = rate / hz
    start, size, hop = round(3 * period), round(8 * period), round(2 * period)
    probe = np.kaiser(size, 12) * np.exp(-2j * np.pi / period * np.arange(size))
    first, second = (probe @ y[at:at + size] for at in (start, start + hop))
    drift = np.angle(second / first * np.exp(-2j * np.pi * hop / period))
    return 1200 * np.log2(1 + drift * period / (2 * np.pi * hop))


@pytest.mark.parametrize("rate", [44100, 96000])
def test_tunedstring_is_within_a_cent(rig, rate):
    click = rig.play(np.concatenate([[1], np.zeros(63)]))
    cases = [(hz, damping) for hz in (55, 82.407, 220, 440, 659.26, 987.77, 1396.9, 1760)
             for damping in (hz, 2000, 4000, 20000)]
    outputs = [rig.through(f"tunedstring~ {hz} {damping}", click) for hz, damping in cases]
    rig.run(rate // 4, rate=rate)
    for (hz, damping), output in zip(cases, outputs):
        assert abs(cents_off(output.read(), hz, rate)) < 1, (hz, damping)


def test_tunedstring_retunes_and_plucks_by_message(rig):
    box = rig.filter("tunedstring~")
    for inlet, message in ((2, "3000"), (1, "330"), (0, "bang")):
        rig.send(64 * (2 - inlet), message, (box, inlet))
    output = rig.record(box)
    rig.run(8192)
    assert abs(cents_off(output.read()[512:], 330, RATE)) < 1


def cents_over_time(y, hz):
    """How far the fundamental is from the moving pitch `hz`, over windows of eight periods."""
    size = round(8 * RATE / hz.mean())
    shifted = y * np.exp(-2j * np.pi * np.cumsum(hz) / RATE)
    means = np.fft.ifft(np.fft.fft(shifted) * np.fft.fft(np.kaiser(size, 12), len(y)))[size - 1:]
    phase = np.unwrap(np.angle(means))
    return 1200 * np.log2(1 + np.diff(phase) * RATE / (2 * np.pi * hz.mean()))[size:]


@pytest.mark.parametrize("hz", [55, 220, 440, 1760])
@pytest.mark.parametrize("brightness", [4, 10])
def test_tunedstring_stays_within_a_cent_while_pitch_and_damping_move(rig, hz, brightness):
    length = min(RATE, 150 * RATE // hz)
    vibrato = hz * 2 ** (50 / 1200 * sine(5, length))
    damping = np.full(length, brightness * hz)
    sweep = damping * 2 ** sine(3, length)
    cases = [(vibrato, damping), (np.full(length, hz), sweep), (vibrato, sweep)]
    click = rig.play([1])
    outputs = [rig.through("tunedstring~", click, *map(rig.play, case)) for case in cases]
    rig.run(length)
    for (pitch, _), output in zip(cases, outputs):
        assert np.abs(cents_over_time(output.read(length), pitch)).max() < 1


def decibels_above_4_khz(y):
    power = np.abs(np.fft.rfft(y * np.kaiser(len(y), 20))) ** 2
    return 10 * np.log10(power[np.fft.rfftfreq(len(y), 1 / RATE) > 4000].sum() / power.sum())


@pytest.mark.parametrize("hz", [220, 440])
@pytest.mark.parametrize("step", [1, 64, 448], ids=["signal", "each-block", "each-10-ms"])
def test_tunedstring_does_not_crackle_as_it_bends(rig, hz, step):
    """The note is struck softly, so whatever is above 4 kHz comes from the bending."""
    def stepped(signal):
        return rig.play(np.repeat(signal[::step], step))

    strike = rig.play(0.1 * sine(hz, 2048) * np.hanning(2048))
    vibrato = stepped(hz * 2 ** (50 / 1200 * sine(6, RATE)))
    sweep = stepped(4000 * 2 ** sine(3, RATE))
    outputs = [rig.through(f"tunedstring~ {hz}", strike, *controls)
               for controls in ((vibrato, None), (None, sweep), (vibrato, sweep))]
    rig.run(RATE)
    for output in outputs:
        assert decibels_above_4_khz(output.read(RATE)[4096:]) < -90


def test_a_pluck_ends_the_glide_to_a_new_pitch(rig):
    box = rig.filter("tunedstring~ 1760")
    rig.send(64, "pitch 55, damping 2000, bang", box)
    output = rig.record(box)
    rig.run(RATE // 4)
    y = output.read()[64:]
    assert abs(cents_off(y, 55, RATE)) < 1
    assert np.ptp(y[300:780]) < 0.01 < y[810:900].std()  # Nothing returns before one period.


def test_a_float_in_the_left_inlet_stays_under_4_dies_away_and_chokes_nothing(rig):
    length = 5 * RATE
    boxes = [rig.filter(f"tunedstring~ {hz} 20000") for hz in (55, 220, 5000)]
    for box, value in zip(boxes, ("-1e+15", "440", "1")):
        rig.send(0, value, box)
        rig.send(length, "bang", box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(length + 2048)
    for output in outputs:
        y = output.read(length + 2048)
        assert np.abs(y).max() < 4 and np.abs(y[length - 2048:length]).max() < 0.001
        assert y[length + 1024:].std() > 0.01


def test_no_signal_drives_tunedstring_to_4(rig):
    drives = [1000 * sine(220, RATE), 1e9 * np.sign(sine(2, RATE)), noise(1, RATE, -50, 100)]
    wild = [rig.play(noise(seed, RATE, -1000, 9000)) for seed in (2, 3)]
    outputs = [rig.through("tunedstring~ 220 20000", rig.play(drive), *controls)
               for drive in drives for controls in ((), wild)]
    rig.run(6 * RATE)
    for output in outputs:
        y = output.read(6 * RATE)
        assert 1 < np.abs(y).max() < 4 and np.abs(y[-2048:]).max() < 0.001


def test_clones_of_tunedstring_keep_their_arguments_and_take_pitch_by_message(rig):
    notes = {440: "1 bang", 330: "1 pitch 330, 1 bang"}
    boxes = [rig.obj("clone -x firstorder/tunedstring~ 2 440 3000") for _ in notes]
    for box, messages in zip(boxes, notes.values()):
        rig.send(0, messages, box)
    outputs = [rig.record(box) for box in boxes]
    rig.run(4096)
    for hz, output in zip(notes, outputs):
        y = output.read()[256:]
        assert y.std() > 0.01 and abs(cents_off(y, hz, RATE)) < 1


def click_at(rig, sample):
    return rig.play(np.arange(sample + 1) == sample)


@pytest.mark.parametrize("voice, voices", [("1", 1), ("all", 4), ("this", 1), ("next", 1)])
def test_floats_reach_the_pitch_and_damping_of_clones(rig, voice, voices):
    """Every voice hears the click, so the sum tells how many took the floats."""
    click = click_at(rig, 8192)
    cloned = rig.obj("clone -x firstorder/tunedstring~ 4", click)
    rig.send(64, f"{voice} 1500", (cloned, 2))
    rig.send(65, f"{'this' if voice == 'next' else voice} 330", (cloned, 1))
    output = rig.record(cloned)
    retuned, untouched = (rig.through(f"tunedstring~ {arguments}", click)
                          for arguments in ("330 1500", "220 4000"))
    rig.run(12288)
    wanted = voices * retuned.read(12288) + (4 - voices) * untouched.read(12288)
    assert np.abs(output.read(12288) - wanted).max() < 1e-4


@pytest.mark.parametrize("pitch, others", [("1", "1"), ("this", "this"), ("next", "this"),
                                           ("all", "2")])
def test_a_float_just_before_a_bang_sets_that_note_of_a_clone(rig, pitch, others):
    box = rig.obj("clone firstorder/tunedstring~ 4")
    rig.send(0, "all 1760", (box, 1))
    rig.send(1024, f"{pitch} 55", (box, 1))
    rig.send(1025, f"{others} 2000", (box, 2))
    rig.send(1026, f"{others} bang", box)
    output = rig.record(box)
    rig.run(1024 + RATE // 4)
    y = output.read()[1024:]
    assert abs(cents_off(y, 55, RATE)) < 1
    assert np.ptp(y[300:780]) < 0.01 < y[810:900].std()  # Nothing returns before one period.


@pytest.mark.parametrize("corded", [1, 2])
def test_clones_take_a_signal_in_one_inlet_and_floats_in_the_other(rig, corded):
    click, values = click_at(rig, 0), {1: 330, 2: 1500}
    box = rig.obj("clone -x firstorder/tunedstring~ 1", click)
    rig.connect(rig.obj(f"sig~ {values[corded]}"), (box, corded))
    rig.send(0, f"0 {values[3 - corded]}", (box, 3 - corded))
    output, plain = rig.record(box), rig.through("tunedstring~ 330 1500", click)
    rig.run(2048)
    assert np.abs(output.read(2048) - plain.read(2048)).max() <= rig.tolerance


def test_a_signal_that_falls_to_0_gives_way_to_the_pitch_of_a_clone(rig):
    click = click_at(rig, 0)
    pitch = np.repeat([330, 0], [1000, 3096])
    output = rig.record(rig.obj("clone -x firstorder/tunedstring~ 1 440", click, rig.play(pitch)))
    plain = rig.through("tunedstring~", click, rig.play(np.where(pitch, pitch, 440)))
    rig.run(4096)
    assert (output.read(4096) == plain.read(4096)).all()


@pytest.mark.parametrize("word", ["pitch", "damping"])
def test_a_word_without_its_number_is_named(rig, word):
    rig.send(0, word, rig.filter("tunedstring~"))
    assert rig.run(64, clean=False) == [
        f"error: tunedstring~: {word} takes a number, but none was given"]


def test_a_signal_of_0_is_the_lowest_pitch_and_damping_outside_clone(rig):
    click = click_at(rig, 0)
    zero = rig.obj("sig~ 0")
    outputs = [rig.through("tunedstring~", click, zero, zero),
               rig.through("tunedstring~ 20 20", click)]
    rig.run(8192)
    assert (outputs[0].read(8192) == outputs[1].read(8192)).all()


def test_tunedstring_made_by_a_message_takes_a_pitch_without_a_loadbang(rig):
    holder = Patch()
    click, pitch, sink = holder.obj("r~ click"), holder.obj("r pitch"), holder.obj("+~")
    output = rig.record(sink, patch=holder)
    rig.subpatch("holder", holder)
    rig.obj("s~ click", click_at(rig, 1024))
    made = 4  # after those three and the recorder
    rig.send(0, f"; pd-holder obj 0 0 firstorder/tunedstring~, connect {click} 0 {made} 0,"
                f" connect {pitch} 0 {made} 1, connect {made} 0 {sink} 0; pitch 330")
    plain = rig.through("tunedstring~ 330", click_at(rig, 1024))
    rig.run(4096)
    made, plain = (y[np.flatnonzero(y)[0]:][:2048] for y in (output.read(), plain.read()))
    assert np.abs(made - plain).max() <= rig.tolerance


@pytest.mark.parametrize("hz", [20, 55, 440])
def test_an_undamped_note_falls_by_15_db_a_second(rig, hz):
    output = rig.through(f"tunedstring~ {hz} 20000", click_at(rig, 0))
    rig.run(2 * RATE)
    fundamental = np.kaiser(RATE, 12) * np.exp(-2j * np.pi * hz / RATE * np.arange(RATE))
    first, second = np.abs(output.read(2 * RATE).reshape(2, RATE) @ fundamental)
    lowpass = 10 * np.log10(1 + (np.sin(np.pi * hz / RATE) / np.sin(np.pi * 20000 / RATE)) ** 2)
    assert 20 * np.log10(first / second) == pytest.approx(15 + hz * lowpass, rel=0.01)


def seconds_to_fall_60_db(hz, damping, rate):
    """The loop loses 15 dB a second, and what its lowpass takes on each trip."""
    ratio = np.sin(np.pi * hz / rate) / np.sin(np.pi * min(damping / rate, 0.5))
    return 60 / (15 + 10 * hz * np.log10(1 + ratio ** 2))


def measured_seconds(y, hz, rate):
    period = rate / hz
    start, size, hop = round(3 * period), round(8 * period), round(8 * period)
    probe = np.kaiser(size, 12) * np.exp(-2j * np.pi / period * np.arange(size))
    first, second = (abs(probe @ y[at:at + size]) for at in (start, start + hop))
    return 3 * hop / rate / np.log10(first / second)


@pytest.mark.parametrize("rate", [44100, 96000])
def test_the_fundamental_dies_away_as_the_formula_says(rig, rate):
    click = click_at(rig, 0)
    cases = [(hz, damping) for hz in (55, 220, 440, 987.77, 1396.9, 1700, 1760)
             for damping in (2 * hz, 4000, 10 * hz, 20 * hz, 1e5)]
    outputs = [rig.through(f"tunedstring~ {hz} {damping}", click) for hz, damping in cases]
    rig.run(rate // 2, rate=rate)
    for (hz, damping), output in zip(cases, outputs):
        assert measured_seconds(output.read(), hz, rate) == pytest.approx(
            seconds_to_fall_60_db(hz, damping, rate), rel=0.02), (hz, damping)


def test_the_loop_of_the_string_takes_any_values_and_outlives_a_restart_of_dsp(rig):
    wild = [rig.play(np.random.default_rng(seed).choice(
        [np.nan, np.inf, -np.inf, 1e38, -1, 0, 1e-30, 20, 22050], 4096)) for seed in range(3)]
    abused = rig.through("fo_part string~", *wild)
    ringing = rig.through("tunedstring~ 441 20000", click_at(rig, 0))
    rig.send(2048, "; pd dsp 0; pd dsp 1")
    rig.run(4096)
    assert np.abs(abused.read(4096)).max() <= 2
    energies = (ringing.read(4096)[96:].reshape(-1, 100) ** 2).sum(1)
    assert (energies[1:] > 0.7 * energies[:-1]).all()


def test_a_string_falls_to_exact_silence(rig):
    length = 25 * RATE  # Its mode at 0 Hz loses only 15 dB a second.
    output = rig.through("tunedstring~ 1760 1760", click_at(rig, 0))
    rig.run(length)
    assert not output.read(length)[-1024:].any()


def test_feedbacknet_rings_then_stays_bounded_and_free_of_dc(rig):
    length = 6 * RATE
    struck = rig.filter("feedbacknet~")
    rig.send(0, "bang", struck)
    driven = rig.filter("feedbacknet~", rig.play(noise(1, RATE, -50, 100)))
    rig.send(0, "1000", (driven, 1))
    outputs = [rig.record((box, outlet)) for box in (struck, driven) for outlet in (0, 1)]
    rig.run(length)
    signals = [output.read(length) for output in outputs]
    for y in signals[:2]:
        assert y[RATE // 2:RATE].std() > 10 * y[-RATE:].std() > 0
    for y in signals[2:]:
        assert np.abs(y).max() <= 1 and y[-RATE:].std() > 0.1 and abs(y[-RATE:].mean()) < 0.005

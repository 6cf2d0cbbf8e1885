"""The standard that every abstraction meets. The files beside this one measure each one's job."""

from dataclasses import dataclass, replace

import numpy as np
import pytest

from pdhost import ROOT, printed
from pdpatch import Patch
from rig import RATE, Rig, is_complaint, noise


@dataclass(frozen=True)
class Abstraction:
    name: str
    inlets: str  # ~ for a signal inlet, and f for a control inlet
    outlets: int  # how many of its first outlets carry signals
    arguments: tuple = ()  # all that it takes; the first ones also suit its control inlets
    is_mono: bool = False
    memory: int = RATE  # samples in which it forgets a bad burst

    def box(self, *more):
        return " ".join(map(str, (self.name, *self.arguments, *more)))

    @property
    def controls(self):
        return self.arguments[:len(self.inlets) - 1]

    def record(self, rig, box, channels=1):
        return [rig.record((box, outlet), channels) for outlet in range(self.outlets)]


PROCESSORS = [
    Abstraction("smoother~", "~~", 1, (5,)),
    Abstraction("smoother~", "~~", 1, (5, 9)),
    Abstraction("oneeuro~", "~~~", 1, (20, 5, 10)),
    Abstraction("anglesmoother~", "~~", 1, (5, 360, -180)),
    Abstraction("rmsfollow~", "~~", 1, (2,)),
    Abstraction("peakfollow~", "~~~", 1, (2, 4)),
    Abstraction("crossover1~", "~~", 2, (700,)),
    Abstraction("crossover1~", "~~", 2, (700, "passive")),
    Abstraction("damping~", "~~~~~", 1, (30, 900, 200, 2000)),
    Abstraction("tunedstring~", "~~~", 1, (880, 1000), is_mono=True, memory=3 * RATE),
    Abstraction("feedbacknet~", "~fff", 2, (0.5, 3000, 0.25), is_mono=True),
    *(Abstraction(f"lowpass-{name}~", "~~", 2, (700,), is_mono=True)
      for name in ("chamberlin", "lazzarini", "puckette", "sparks"))]
LOOPS = [it for it in PROCESSORS if it.name in ("tunedstring~", "feedbacknet~")]
# What these make of `clear`, of bad signals and of channels is in test_abstraction_tools.py.
TOOLS = [Abstraction("cutoffcheck~", "f", 1, ("back", 500), is_mono=True),
         Abstraction("listen~", "~~", 0), Abstraction("responseplot", "f", 0, (15,))]
# These hold only what hvcc and WebPd can compile, so they name no mistake and guard against none.
BARE = {"lowpass-exact~", "highpass-exact~"}
PLAIN = [it for it in PROCESSORS if it.name.startswith("lowpass-")]
ON_PARTS = [it for it in PROCESSORS if it not in PLAIN]
BAD = [np.nan, np.inf, -np.inf, 1e38, -1e38]


def each(abstractions):
    return pytest.mark.parametrize("it", abstractions, ids=lambda it: it.box().replace(" ", "_"))


def read(recordings, length):
    return np.array([recording.read(length) for recording in recordings])


def test_none_is_left_out():
    assert {it.name for it in PROCESSORS + TOOLS} == {
        file.stem for file in (ROOT / "abstractions").glob("*.pd")} - BARE


def send_bad_floats(rig, sink):
    """One a block. No message box can hold NaN, but [snapshot~] passes it on."""
    snapshot = rig.obj("snapshot~", rig.play(np.repeat(BAD, 64)))
    for block in range(len(BAD)):
        rig.connect(rig.at(64 * (block + 1)), snapshot)
    rig.connect(snapshot, sink)


@each(PROCESSORS)
def test_bad_values_in_any_inlet_leave_it_finite_and_latch_nothing(rig, it):
    length, burst = it.memory, 512
    x = noise(1, length, -0.25, 0.25)
    source, good = rig.play(x), [x, *(np.full(length, value) for value in it.controls)]
    outputs = []
    for inlet, kind in enumerate(it.inlets):
        if kind == "~":
            spoilt = rig.play(np.concatenate([np.resize(np.repeat(BAD, 7), burst),
                                              good[inlet][burst:]]))
            box = rig.filter(it.box(), source if inlet else None)
            rig.connect(spoilt, (box, inlet))
            outputs.append(it.record(rig, box))
        if inlet:
            box = rig.filter(it.box(), source)
            send_bad_floats(rig, (box, inlet))
            rig.send(burst, str(good[inlet][0]), (box, inlet))
            outputs.append(it.record(rig, box))
    unharmed = it.record(rig, rig.filter(it.box(), source))
    rig.run(length)
    for output in outputs:
        y = read(output, length)
        assert np.isfinite(y).all()
        assert np.abs(y - read(unharmed, length))[:, -1024:].max() < 1e-4


def test_bad_frequencies_leave_the_sine_of_cutoffcheck_finite_and_running(rig):
    box = rig.filter("cutoffcheck~ back")
    send_bad_floats(rig, box)
    rig.send(512, str(RATE / 100), box)
    output = rig.record(box)
    rig.run(1024)
    y = output.read(1024)
    assert np.isfinite(y).all() and y[-400:].std() == pytest.approx(np.sqrt(0.5), rel=1e-3)


@each(PROCESSORS)
def test_after_clear_it_is_as_if_it_had_heard_nothing(rig, it):
    x = noise(1, 4096)
    # To these, the silence would be a reading of 0.
    text = it.box("await") if it.name in ("oneeuro~", "anglesmoother~") else it.box()
    boxes = [rig.filter(text, rig.play(x * (np.arange(4096) >= start))) for start in (0, 2048)]
    rig.send(2048, "clear", boxes[0])
    cleared, fresh = (it.record(rig, box) for box in boxes)
    rig.run(4096)
    cleared, fresh = read(cleared, 4096), read(fresh, 4096)
    assert cleared[0, 2047] != 0 and np.abs(cleared - fresh)[:, 2048:].max() <= rig.tolerance


@each(LOOPS)
def test_clear_also_ends_a_pluck_and_a_float_sent_to_the_input(rig, it):
    box = rig.filter(it.box())
    rig.send(0, "440, bang", box)
    rig.send(128, "clear", box)
    outputs = it.record(rig, box)
    rig.run(4096)
    y = read(outputs, 4096)
    assert y[:, :128].any() and not y[:, 128:].any()


@each(PROCESSORS + TOOLS)
def test_a_word_that_it_cannot_use_is_named_in_one_error(rig, it):
    box = rig.filter(it.box("wobble"))
    culprits = ["wobble"]
    for inlet in range(len(it.inlets)):
        culprits.append(f"word{inlet}")
        rig.send(64 + inlet, culprits[-1], (box, inlet))
    rig.send(128, "clear everything", box)
    errors = list(filter(is_complaint, rig.run(256, clean=False)))
    assert len(errors) == len(culprits) + 1 and all(it.name in error for error in errors)
    assert all(culprit in error for culprit, error in zip([*culprits, "everything"], errors))


@each(ON_PARTS + TOOLS)
def test_a_slip_gets_its_cure_as_an_argument_and_as_a_message(rig, it):
    def box(index):
        return f"{it.name} back{index}" if it.name == "cutoffcheck~" else it.name

    rig.filter(f"{box(0)} -mc 4")
    rig.filter(f"{box(1)} claer")
    rig.send(64, "-mc 4, claer", rig.filter(box(2)))
    errors = rig.run(128, clean=False)
    assert len(errors) == 4 and all(error.startswith(f"error: {it.name}: ") for error in errors)
    assert all("channels follow the input" in error for error in errors[::2])
    assert "'clear'" in errors[1] and errors[3].endswith("write 'clear'")


@pytest.mark.parametrize("box, inlet, slip, cure", [
    ("smoother~", 1, "50ms", "50"), ("smoother~", 1, "2s", "2000"), ("smoother~", 1, "50 ms", "50"),
    ("anglesmoother~", 1, "50ms", "50"), ("rmsfollow~", 1, "0.5sec", "500"),
    ("peakfollow~", 1, "5 ms", "5"), ("oneeuro~", 1, "2Hz", "2"), ("crossover1~", 1, "1k", "1000"),
    ("crossover1~", 1, "1000hz", "1000"), ("damping~", 1, "37ms", "37"),
    ("damping~ 37 2000 500", 4, "1.5kHz", "1500"), ("tunedstring~", 1, "440hz", "440"),
    ("feedbacknet~ 0.9", 2, "5k", "5000"), ("cutoffcheck~ back", 0, "1k", "1000")])
def test_a_number_with_its_unit_gets_the_number_to_write(rig, box, inlet, slip, cure):
    rig.send(64, slip, (rig.filter(f"{box} {slip}"), inlet))
    assert rig.run(128, clean=False) == [
        f"error: {box.split()[0]}: cannot use '{slip}': write '{cure}'"] * 2


@pytest.mark.parametrize("box, message, cure", [
    ("smoother~", "fall 2s", "2000"), ("smoother~", "t60 50ms", "50"),
    ("smoother~", "stagse 2", "stages"),
    ("tunedstring~", "pitch 1k", "1000"), ("tunedstring~", "pich 330", "pitch"),
    ("crossover1~", "pasive", "passive"), ("oneeuro~", "awiat", "await"),
    ("anglesmoother~", "prine", "prime")])
def test_a_slip_in_one_of_its_own_words_gets_its_cure(rig, box, message, cure):
    rig.send(64, message, rig.filter(f"{box} {message}"))
    errors = rig.run(128, clean=False)
    assert len(errors) == 2 and all(error.endswith(f"write '{cure}'") for error in errors)


@pytest.mark.parametrize("typed, meant", [
    ("damping~ 37ms 900 200", "damping~ 50 900 200"), ("peakfollow~ -mc 4 2 9", "peakfollow~ 2 9"),
    ("smoother~ 5 tau stages 99", "smoother~ 5 tau"),
    ("crossover1~ wobble 700", "crossover1~ 700")])
def test_a_mistake_leaves_the_other_arguments_their_meaning(rig, typed, meant):
    source = rig.play(noise(1, 1024))
    outputs = [rig.through(box, source) for box in (typed, meant)]
    assert len(rig.run(1024, clean=False)) == 1
    assert (outputs[0].read(1024) == outputs[1].read(1024)).all()


@each(PROCESSORS + TOOLS)
def test_a_message_of_the_wrong_shape_is_named_in_one_error_of_its_own(rig, it):
    messages = ["list a b", "symbol x", "tempo 1", "pitch x", "-", "cle", "clearr"]
    rig.send(64, ", ".join(messages), rig.filter(it.box()))
    console = rig.run(128, clean=False)
    assert len(console) == len(messages)
    assert all(line.startswith(f"error: {it.name}: ") for line in console)


@each(PROCESSORS + TOOLS)
def test_letter_case_and_a_dash_do_not_matter_in_clear(rig, it):
    source = rig.play(noise(1, 2048)) if it in PROCESSORS else None
    boxes = {word: rig.filter(it.box().replace(" back", f" back{word}"), source)
             for word in ("clear", "CLEAR", "-Clear")}
    for word, box in boxes.items():
        rig.send(1024, word, box)
    plain, *others = [it.record(rig, box) for box in boxes.values()]
    rig.run(2048)
    assert all((read(other, 2048) == read(plain, 2048)).all() for other in others)


@pytest.mark.parametrize("box, message", [
    ("smoother~ 10 STAGES 2", "SET 3"), ("smoother~ -Stages 2 10 PRIME", "Stages 3 -TAU"),
    ("smoother~ 10 Await", "-FALL 30"), ("smoother~ 10 -FALL 30", "Fall"),
    ("crossover1~ 700 PASSIVE", "-Exact"), ("crossover1~ -passive", "Passive"),
    ("tunedstring~", "PITCH 330, -Damping 900")])
def test_letter_case_and_a_dash_do_not_matter_in_other_words(rig, box, message):
    source, control = rig.play(noise(1, 2048)), rig.play(noise(2, 2048, 5, 2000))
    outputs = []
    for spell in (str, lambda text: text.lower().replace("-", "")):
        made = rig.filter(spell(box), source, None if "string" in box else control)
        rig.send(512, spell(message), made)
        outputs.append(rig.record(made))
    rig.run(2048)
    assert (outputs[0].read(2048) == outputs[1].read(2048)).all()


@each([it for it in PROCESSORS + TOOLS if it.box() != "smoother~ 5"])
def test_a_surplus_number_is_named_in_one_error(rig, it):
    rig.filter(it.box(777))
    [error] = filter(is_complaint, rig.run(64, clean=False))
    assert it.name in error and "777" in error


@each(PROCESSORS)
def test_arguments_mean_what_floats_in_the_inlets_do(rig, it):
    source = rig.play(noise(1, 2048))
    numbers = it.controls
    other = replace(it, arguments=(1,) * len(numbers) + it.arguments[len(numbers):])
    by_floats = rig.filter(other.box(), source)
    for inlet, value in enumerate(numbers, 1):
        rig.send(0, str(value), (by_floats, inlet))
    outputs = [it.record(rig, box) for box in (by_floats, rig.filter(it.box(), source))]
    rig.run(2048)
    assert (read(outputs[0], 2048) == read(outputs[1], 2048)).all()


@each(PROCESSORS)
def test_the_block_size_changes_nothing(rig, it):
    # Pd cannot carry a signal between a block of 48 and the network's own.
    sizes = (64, 1, 256) if it.name == "feedbacknet~" else (64, 1, 256, 48)
    outputs = []
    for size in sizes:
        inner = Patch()
        inner.obj(f"block~ {size}")
        box = inner.obj(f"firstorder/{it.box()}", rig.play(noise(1, 2048), inner))
        outputs.append(rig.record(box, patch=inner))
        rig.subpatch(f"block{size}", inner)
    rig.run(2048)
    for size, output in zip(sizes, outputs):
        late = 63 if (it.name, size) == ("feedbacknet~", 1) else 0  # Its own block is 64.
        assert np.abs(output.read()[late:late + 1024] - outputs[0].read(1024)).max() < 1e-5, size


@each([it for it in PROCESSORS if not it.is_mono])
def test_each_of_many_channels_is_as_a_mono_copy_would_be(wide_rig, it):
    """Where a width does not divide another, controls combined too early get the wrong pairs."""
    rig, channels, count = wide_rig, 5, len(it.inlets)
    signals = [noise(1, (channels, 1024)),
               *(np.outer([1, 0.5, 2, 3, 0.25], np.full(1024, value)) for value in it.controls)]
    narrow = [(1, 1, 1, 1), (2, 3, 4, 2), (3, 2, 2, 4)]
    shapes = [[channels] * count, *([*others[:widest], channels, *others[widest:count - 1]]
                                    for widest in range(count) for others in narrow)]
    cases = []
    for widths in shapes:
        inputs = [rows[:width] for rows, width in zip(signals, widths)]
        together = it.record(rig, rig.filter(it.box(), *map(rig.play, inputs)), channels)
        apart = [it.record(rig, rig.filter(it.box(), *(rig.play(rows[channel % len(rows)])
                                                       for rows in inputs)))
                 for channel in range(channels)]
        cases.append((together, apart))
    rig.run(1024)
    for together, apart in cases:
        for channel, alone in enumerate(apart):
            difference = read(together, 1024)[:, channel] - read(alone, 1024)
            assert np.abs(difference).max() <= 2 * rig.tolerance


@each([it for it in PROCESSORS + TOOLS if it.is_mono])
def test_the_help_of_a_mono_one_says_so(it):
    assert " mono" in (ROOT / "help" / f"{it.name}-help.pd").read_text()


@each([it for it in PROCESSORS if it.is_mono])
def test_a_mono_one_drops_no_channel_in_silence(wide_rig, it):
    inlets = [inlet for inlet, kind in enumerate(it.inlets) if kind == "~"]
    for inlet in inlets:
        rig = Rig(wide_rig.host, wide_rig.folder)
        rig.connect(rig.play(np.ones((3, 64))), (rig.filter(it.box()), inlet))
        assert any(map(is_complaint, rig.run(64, clean=False))), inlet


@each(PROCESSORS + TOOLS)
def test_no_copy_makes_pd_sort_its_dsp_chain_again(rig, it):
    """A patch that patches itself does, and then n copies take a time that grows as n squared."""
    rig.subpatch("holder", Patch())
    rig.obj("print event", rig.obj("r pd-dsp-started"))
    name, *arguments = it.box().split()
    if name == "cutoffcheck~":  # Each copy needs a name of its own, and so gets none.
        arguments = []
    mark = rig.obj("print event")
    for sample, copies in ((64, 1), (128, 8)):
        rig.send(sample, "symbol next", mark)
        rig.send(sample + 1, f"; pd-holder obj 0 0 clone -x firstorder/{name} {copies}"
                             f" {' '.join(arguments)}, loadbang")
    events = " ".join(words[-1] for words in printed(rig.run(256), "event"))
    _, one, eight = (part.count("bang") for part in events.split("next"))
    assert one == eight > 0


def cloned(rig, it, *sources):
    name, *arguments = it.box().split()
    return rig.obj(f"clone -x firstorder/{name} 1 {' '.join(arguments)}", *sources)


WITH_WORDS = [replace(it, arguments=it.arguments + words) for it, words in (
    (PROCESSORS[0], ("tau", "stages", 3, "prime")), (PROCESSORS[2], ("await",)))]


@each(ON_PARTS + WITH_WORDS)
def test_under_clone_it_is_as_a_plain_box(rig, it):
    source = rig.play(noise(1, 2048))
    outputs = [it.record(rig, box) for box in (cloned(rig, it, source),
                                               rig.filter(it.box(), source))]
    rig.run(2048)
    assert (read(outputs[0], 2048) == read(outputs[1], 2048)).all()


@each(ON_PARTS)
def test_a_float_reaches_every_inlet_of_a_clone(rig, it):
    copy, plain = cloned(rig, it), rig.filter(it.box())
    for inlet, value in enumerate((0.5, *(2 * value for value in it.controls))):
        rig.send(64 + 64 * inlet, f"0 {value}", (copy, inlet))
        rig.send(64 + 64 * inlet, str(value), (plain, inlet))
    outputs = [it.record(rig, box) for box in (copy, plain)]
    rig.run(2048)
    assert read(outputs[1], 2048).any() and (read(outputs[0], 2048) == read(outputs[1], 2048)).all()


@each([it for it in PROCESSORS if it not in LOOPS])
def test_a_signal_into_a_clone_wins_even_when_it_falls_to_0(rig, it):
    is_on = np.arange(2048) % 1000 < 300
    sources = [rig.play(noise(1, 2048)), *(rig.play(is_on * 2 * value) for value in it.controls)]
    outputs = [it.record(rig, box) for box in (cloned(rig, it, *sources),
                                               rig.filter(it.box(), *sources))]
    rig.run(2048)
    assert (read(outputs[0], 2048) == read(outputs[1], 2048)).all()


def made_by_message(rig, it, signal, then=""):
    """A recording of the first outlet. The box is number 3, and [r control] is number 4."""
    holder = Patch()
    source, sink = rig.play(signal, holder), holder.obj("+~")
    output = rig.record(sink, patch=holder)
    rig.subpatch("holder", holder)
    rig.send(0, f"; pd-holder obj 0 0 firstorder/{it.box()}, obj 0 0 r control,"
                f" connect {source} 0 3 0, connect 3 0 {sink} 0{then}")
    return output


@pytest.mark.parametrize("dsp", ["on", "off"])
@each(PROCESSORS + WITH_WORDS)
def test_made_by_a_message_it_is_as_a_plain_box(rig, it, dsp):
    x = noise(1, 2048)
    made = made_by_message(rig, it, x, "; pd dsp 1")
    plain = rig.through(it.box(), rig.play(x))
    rig.run(2048, dsp=dsp == "on")
    assert (made.read(2048) == plain.read(2048)).all()


@pytest.mark.parametrize("value", [0, 0.75])
@each(ON_PARTS)
def test_a_float_straight_after_it_is_made_wins_over_its_argument(rig, it, value):
    x = noise(1, 4096)
    made = made_by_message(rig, it, x, f", connect 4 0 3 1; control {value}; pd dsp 1")
    plain = rig.through(replace(it, arguments=(value, *it.arguments[1:])).box(), rig.play(x))
    rig.run(4096, dsp=False)
    assert (made.read(4096) == plain.read(4096)).all()


def test_cutoffcheck_made_by_a_message_reports(rig):
    holder = Patch()
    holder.obj("throw~ back", holder.obj("*~ 0.5"))
    holder.obj("print lost")
    rig.subpatch("holder", holder)
    rig.send(0, "; pd-holder obj 0 0 firstorder/cutoffcheck~ back, connect 3 0 0 0,"
                " connect 3 1 2 0; pd dsp 1")
    lost = printed(rig.run(RATE, dsp=False), "lost")
    assert float(lost[-1][0]) == pytest.approx(20 * np.log10(2), abs=0.001)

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
         Abstraction("listen~", "~~", 0), Abstraction("responseplot", "f", 0)]
# These hold only what hvcc and WebPd can compile, so they name no mistake and guard against none.
BARE = {"lowpass-exact~", "highpass-exact~"}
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
    boxes = [rig.filter(it.box(), rig.play(x * (np.arange(4096) >= start))) for start in (0, 2048)]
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


@each(PROCESSORS + TOOLS)
def test_a_message_of_the_wrong_shape_is_named_in_one_error_of_its_own(rig, it):
    messages = ["list a b", "symbol x", "tempo 1", "pitch x", "-", "cle", "clearr"]
    rig.send(64, ", ".join(messages), rig.filter(it.box()))
    console = rig.run(128, clean=False)
    assert len(console) == len(messages)
    assert all(line.startswith(f"error: {it.name}: cannot use ") for line in console)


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


@each(PROCESSORS)
def test_the_cures_for_clone_and_for_creation_by_message_work(rig, it):
    source = rig.play(noise(1, 2048))
    controls = [rig.obj(f"sig~ {value}") if kind == "~" else None
                for kind, value in zip(it.inlets[1:], it.controls)]
    name, *arguments = it.box().split()
    cloned = rig.obj(f"clone -x firstorder/{name} 1 {' '.join(arguments)}", source, *controls)
    holder = Patch()
    inlet, sink = holder.obj("inlet~"), holder.obj("+~")
    outputs = [rig.record(cloned), rig.record(sink, patch=holder)]
    rig.connect(source, rig.subpatch("holder", holder))
    made = 3  # after the inlet, the sink and its recorder
    rig.send(0, f"; pd-holder obj 0 0 firstorder/{it.box()}, connect {inlet} 0 {made} 0,"
                f" connect {made} 0 {sink} 0, loadbang")
    plain = rig.record(rig.filter(it.box(), source))
    rig.run(2048)
    for output in outputs:
        assert np.abs(output.read(2048) - plain.read(2048)).max() <= rig.tolerance

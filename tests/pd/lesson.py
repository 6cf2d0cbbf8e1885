"""Plays an installed lesson or help page through the controls that a user has."""

import re

import numpy as np

from pdhost import LIBRARY_PARENT, printed
from pdpatch import Patch
from rig import RATE

LIBRARY = LIBRARY_PARENT / "firstorder"


class Lesson:
    """A copy whose $0 is 7, and one of whose [listen~] hands its left input to the test."""

    def __init__(self, rig, name, rate=RATE, listen=0, **controls):
        self.rig, self.rate = rig, rate
        tap = Patch()
        tap.obj("send~ 7-heard", tap.obj("inlet~"))
        tap.obj("inlet~")
        (rig.folder / "tap~.pd").write_text(tap.text())
        file = f"{name}-help.pd" if name.endswith("~") else f"lessons/{name}.pd"
        text = (LIBRARY / file).read_text()
        start, end = list(re.finditer("firstorder/listen~", text))[listen].span()
        (rig.folder / "copy.pd").write_text(f"{text[:start]}tap~{text[end:]}".replace(r"\$0", "7"))
        rig.obj(str(rig.folder / "copy"))
        self.set(0, **controls)

    def set(self, seconds, **controls):
        for name, value in controls.items():
            self.rig.send(round(seconds * self.rate), f"; 7-set-{name} {value}")

    def feed(self, signal):
        self.rig.obj("throw~ 7-input", self.rig.play(signal))

    def replace(self, old, new):
        """Retype something in the copy."""
        copy = self.rig.folder / "copy.pd"
        assert old in copy.read_text()
        copy.write_text(copy.read_text().replace(old, new))

    def drawn(self, array, seconds):
        """Returns a function that gives the array as it was at that time, once the rig has run."""
        rig, label = self.rig, f"{array}@{seconds}"
        rig.obj(f"print {label}", rig.obj(f"array get {array}", rig.at(round(seconds * self.rate))))
        return lambda: np.array(printed(rig.console, label)[0], float)

    def run(self, seconds, *names):
        """The signals of these [send~] names."""
        length = round(seconds * self.rate)
        outputs = [self.rig.record(self.rig.obj(f"receive~ 7-{name}")) for name in names]
        self.rig.run(length, rate=self.rate)
        return [output.read(length) for output in outputs]


def between(signal, start, end, rate=RATE):
    return signal[round(start * rate):round(end * rate)]


def spectrum(signal):
    power = np.abs(np.fft.rfft(signal * np.hanning(len(signal)), 1 << 18)) ** 2
    return np.fft.rfftfreq(1 << 18, 1 / RATE), power


def strongest_hz(signal):
    hz, power = spectrum(signal)
    return hz[power.argmax()]

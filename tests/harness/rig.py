"""Builds a patch around the objects under test, runs it in real Pd, and returns their signals."""

import numpy as np

from pdhost import LIBRARY_PARENT, PROBES, printed
from pdpatch import Patch

RATE = 44100


class Recording:
    def __init__(self, file, channels):
        self.file, self.channels = file, channels

    def read(self, length=None):
        """One row a channel, or a plain array for mono."""
        samples = np.fromfile(self.file).reshape(-1, self.channels).T[:, :length]
        assert length is None or samples.shape[1] == length
        return samples[0] if self.channels == 1 else samples


class Rig(Patch):
    """A subpatch with no [inlet~] or [outlet~], with which Pd crashes at odd block sizes."""

    def __init__(self, host, folder):
        super().__init__()
        self.host, self.folder = host, folder
        self.tolerance = 1e-11 if host.is_double else 2e-6
        self.console = []
        self._files = 0

    def _file(self):
        self._files += 1
        return self.folder / f"{self._files}.f64"

    def play(self, signal, patch=None):
        signal = np.atleast_2d(np.asarray(signal, float))
        file = self._file()
        signal.T.tofile(file)
        return (patch or self).obj(f"probe~ in {file} {len(signal)}")

    def record(self, source, channels=1, patch=None):
        file = self._file()
        (patch or self).obj(f"probe~ out {file}", source)
        return Recording(file, channels)

    def record_stored_float(self, inlet):
        """Of the next box, once a block. Returns the probe too, to be wired after that box."""
        file = self._file()
        return self.obj(f"probe~ stored {file} {inlet}"), Recording(file, 1)

    def filter(self, text, *sources):
        return self.obj("firstorder/" + text, *sources)

    def through(self, text, *sources, channels=1):
        return self.record(self.filter(text, *sources), channels)

    def ask(self, box, label, messages, sample=0):
        """Print the box's answers to these messages under a label."""
        self.obj(f"print {label}", (box, 1))
        self.send(sample, messages, box)

    def answers(self, label):
        return [[float(word) for word in line[1:]] for line in printed(self.console, label)]

    def run(self, samples, clean=True, path=LIBRARY_PARENT, options=(), **more):
        top = Patch()
        top.subpatch("rig", self)
        self.console = self.host.run(top, samples, path=path,
                                     options=["-path", str(PROBES), *options], **more)
        if clean:
            assert [line for line in self.console if is_complaint(line)] == []
        return self.console


def is_complaint(line):
    return any(sign in line for sign in ("error", "couldn't", "warning", "failed", "bug"))


def as_floats(values):
    """Values that both precisions of Pd hold exactly."""
    return np.asarray(values, np.float32).astype(float)


def noise(seed, shape, low=-1, high=1):
    return as_floats(np.random.default_rng(seed).uniform(low, high, shape))


def sine(hz, length, rate=RATE):
    return np.sin(2 * np.pi * hz / rate * np.arange(length))


def phasor_of(signal, hz, start, rate=RATE):
    """The complex gain that turned sine(hz) into this signal, from `start` on."""
    angle = 2 * np.pi * hz / rate * np.arange(start, len(signal))
    fit = np.linalg.lstsq(np.stack([np.sin(angle), np.cos(angle)], 1), signal[start:], rcond=None)
    return complex(*fit[0])


def decibels(gain):
    return 20 * np.log10(np.abs(gain))


def assert_faithful(rig, output, wanted, source, label, stages=1):
    peak = max(np.abs(source).max(), np.abs(wanted).max())
    assert np.abs(output - wanted).max() <= rig.tolerance * stages * peak, label


def copy_with_known_names(rig, name):
    """A copy of a patch whose $0 is 7, so that a test can reach inside."""
    text = (LIBRARY_PARENT / "firstorder" / f"{name}.pd").read_text()
    (rig.folder / "copy.pd").write_text(text.replace(r"\$0", "7"))
    return rig.obj(str(rig.folder / "copy"))

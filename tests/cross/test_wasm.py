"""The abstractions in WebAssembly, where no binary can be loaded and the parts are linked in."""

import shutil

import numpy as np
import pytest

from pdhost import ROOT
from rig import RATE


def test_the_abstractions_find_their_parts(rig):
    shutil.copytree(ROOT / "abstractions", rig.folder / "firstorder")
    step = rig.play(np.repeat([10, 30], [1, 1023]))
    smoothed = [rig.through(box, step) for box in ("smoother~ 10 prime", "anglesmoother~ 10")]
    for name in ("oneeuro~", "peakfollow~", "crossover1~", "damping~", "tunedstring~",
                 "feedbacknet~", "cutoffcheck~ back"):
        rig.filter(name)
    rig.run(1024, path=rig.folder)
    wanted = 30 - 20 * 0.001 ** (np.arange(1024) * 100 / RATE)
    for output in smoothed:
        assert output.read(1024) == pytest.approx(wanted, abs=1e-4)

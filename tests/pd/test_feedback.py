"""Filters inside loops that have no loss of their own."""

import numpy as np
import pytest

from pdpatch import Patch
from rig import RATE, Rig, noise

DELAYS = [149, 211, 263, 293, 353, 401, 457, 509]
WINDOW = 10 * RATE // 64 * 64


def run_network(rig, blocker, block, seconds):
    """Eight lines mixed by a Householder reflection. Returns them early on, and at the end."""
    net, tap = Patch(), Patch()
    net.obj(f"block~ {block}")
    taps = [net.obj(f"delread~ line{line} {delay / RATE * 1000}")
            for line, delay in enumerate(DELAYS)]
    total = net.obj("*~ -0.25")
    feed = net.obj("+~ 0.01", rig.play(noise(1, 512), net))
    for line, source in enumerate(taps):
        net.connect(source, total)
        mixed = net.obj(blocker, net.obj("+~", source, total))
        if line % 3 == 0:
            net.connect(feed, mixed)
        net.obj(f"delwrite~ line{line} 20", mixed)
    switch = tap.obj("switch~")
    outputs = [rig.record(tap.obj(f"delread~ line{line} 5"), patch=tap) for line in range(8)]
    end = seconds * RATE // 64 * 64
    for sample, state in ((RATE, 1), (RATE + WINDOW, 0), (end - WINDOW, 1)):
        tap.send(sample, f"{state}", switch)
    rig.subpatch("net", net)
    rig.subpatch("tap", tap)
    rig.run(end)
    lines = np.array([output.read(2 * WINDOW) for output in outputs])
    return lines[:, :WINDOW], lines[:, WINDOW:]


@pytest.mark.slow
@pytest.mark.parametrize("method, block", [("", 1), ("", 64), ("exact", 64), ("chamberlin", 64)])
def test_a_blocked_network_neither_grows_nor_keeps_dc_in_ten_minutes(rig, method, block):
    early, late = run_network(rig, f"firstorder/dcblock~ {method}", block, 600)
    assert 0 < late.std() <= early.std()
    assert np.abs(late).max() <= np.abs(early).max()
    assert np.abs(late.mean(axis=1)).max() < 1e-5  # 0.01 goes in at every sample


def test_the_same_network_without_blockers_runs_away(single_host, tmp_path):
    early, late = run_network(Rig(single_host, tmp_path), "*~ 1", 64, 30)
    assert np.abs(late.mean(axis=1)).max() > 2 * np.abs(early.mean(axis=1)).max() > 1


def test_lossless_cannot_blow_up_a_loop_under_audio_rate_modulation(rig):
    rig.obj("block~ 1")
    burst = noise(1, 64)
    loop = rig.obj("+~", rig.play(burst), rig.obj("*~ 0.999", rig.obj("delread~ loop 2")))
    box = rig.filter("polezero~ lossless stages 4", loop, rig.play(noise(2, 2 * RATE, 0, RATE / 2)))
    rig.obj("delwrite~ loop 5", box)
    output = rig.record(box)
    rig.run(2 * RATE)
    y = output.read(2 * RATE)
    assert 0 < (y[-64:] ** 2).sum() < (burst ** 2).sum()
    assert np.abs(y).max() < np.sqrt((burst ** 2).sum())

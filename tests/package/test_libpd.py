"""The objects in libpd: loaded as externals, and linked in."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from consumer import BINARIES, OBJECTS, run, setup_of
from pdhost import BACKPORTS, BUILD, LIBRARY_PARENT, ROOT
from pdpatch import Patch
from portable import TWINS
from theory import Design, render

DESIGNS = [Design("onepole~", "lowpass"), Design("onezero~", "highpass"),
           Design("polezero~", "allpass"), Design("dcblock~", "highpass", "passive")]
HERE = ROOT / "tests" / "package"


@pytest.fixture
def libpd(require):
    archives = [archive for prefix in (BACKPORTS, Path("/usr"))
                for archive in prefix.glob("lib/*/libpd.a")]
    require(archives, "libpd")
    return archives[0]


def compiler(libpd):
    return "c++", "-std=c++17", f"-I{libpd.parents[2]}/include/pd"


def ours(name):
    return BUILD / f"cmake/libfirstorder_{name}.a"


def play(folder, libpd, setups, libraries, patch, path, designs, tolerance=2e-6):
    """Checks four step responses at two rates. Returns whatever else was printed."""
    linking = ([*libraries, BUILD / "cmake/libfirstorder.a", libpd] if libraries else
               [f"-L{libpd.parent}", f"-Wl,-rpath,{libpd.parent}", "-lpd"])
    run(*compiler(libpd), "-DSET_UP=" + "".join(f"{setup}();" for setup in setups),
        HERE / "libpd_host.cpp", *linking, "-lpthread", "-ldl", "-o", folder / "host")
    (folder / "four.pd").write_text(patch.text())
    lines = run(folder / "host", folder, "four.pd", path).splitlines()
    results = [line for line in lines if line[:1].isdigit()]
    assert [line.split()[0] for line in results] == ["44100", "96000"]
    for rate, *samples in (map(float, line.split()) for line in results):
        for design, y in zip(designs, np.reshape(samples, (64, 4)).T):
            assert y == pytest.approx(render(design, np.ones(64), 2000, rate=rate), abs=tolerance)
    return [line for line in lines if line not in results and not line.startswith("pd 0.")]


def run_host(folder, libpd, setups, libraries, prefix="firstorder/", more=()):
    patch = Patch()
    step = patch.obj("sig~ 1")
    # The first filter is two channels wide, which needs a function that is looked up.
    wide = patch.obj(prefix + DESIGNS[0].box(2000), patch.obj("snake~ in 2", None, step))
    patch.obj("dac~ 1 2 3 4", (patch.obj("snake~ out 2", wide), 1),
              *(patch.obj(prefix + design.box(2000), step) for design in DESIGNS[1:]))
    for box in more:
        patch.obj(box)
    return play(folder, libpd, setups, libraries, patch, folder if libraries else LIBRARY_PARENT,
                DESIGNS)


def four_boxes(boxes):
    patch = Patch()
    step = patch.obj("sig~ 1")
    patch.obj("dac~ 1 2 3 4", *(patch.obj(f"firstorder/{box}", step) for box in boxes))
    return patch


def test_the_filters_in_plain_pd_follow_a_change_of_rate(tmp_path, libpd):
    designs = {**TWINS, **{f"lowpass-{name}~": Design("onepole~", "lowpass", name)
                           for name in ("chamberlin", "puckette")}}
    patch = four_boxes(f"{name} 2000" for name in designs)
    assert play(tmp_path, libpd, [], [], patch, LIBRARY_PARENT, designs.values(), 4e-5) == []


@pytest.mark.parametrize("archive, setups", [
    (None, []), ("pd", ["dcblock_tilde_setup"]), ("embedded", ["firstorder_setup"])],
    ids=["loaded", "one object's entry", "embedded"])
def test_the_abstractions_work_and_follow_a_change_of_rate(tmp_path, libpd, archive, setups):
    no_binaries = shutil.ignore_patterns(*(f"{name}.*" for name in BINARIES)) if archive else None
    shutil.copytree(LIBRARY_PARENT / "firstorder", tmp_path / "firstorder", ignore=no_binaries)
    lowpass = Design("onepole~", "lowpass")
    designs = {"smoother~ hz 2000": lowpass, "crossover1~ 2000": Design("polezero~", "lowpass"),
               "oneeuro~ 2000 0 set 0": lowpass, "peakfollow~ 2000": replace(lowpass, unit="tau")}
    patch = four_boxes(designs)
    for name in ("anglesmoother~", "damping~", "tunedstring~", "cutoffcheck~ back"):
        patch.obj(f"firstorder/{name}")
    assert play(tmp_path, libpd, setups, [ours(archive)] if archive else [], patch, tmp_path,
                designs.values()) == []


def test_all_four_load(tmp_path, libpd):
    assert run_host(tmp_path, libpd, [], []) == []


@pytest.mark.parametrize("prefix", ["", "firstorder/"], ids=["bare", "prefixed"])
@pytest.mark.parametrize("archive, setups", [
    ("pd", [setup_of(name) for name in OBJECTS]), ("pd", ["firstorder_setup"]),
    ("embedded", ["firstorder_setup"] * 2)], ids=["four entries", "one entry", "embedded"])
def test_all_four_link_in(tmp_path, libpd, archive, setups, prefix):
    assert run_host(tmp_path, libpd, setups, [ours(archive)], prefix) == []


@pytest.fixture
def other(tmp_path, libpd):
    run(*compiler(libpd), "-c", HERE / "other_onepole.cpp", "-o", tmp_path / "other.o")
    run("ar", "rcs", tmp_path / "libother.a", tmp_path / "other.o")
    return tmp_path / "libother.a"


@pytest.mark.parametrize("call_order", [1, -1], ids=["called first", "called last"])
@pytest.mark.parametrize("link_order", [1, -1], ids=["linked first", "linked last"])
def test_a_host_keeps_its_other_onepole(tmp_path, libpd, other, link_order, call_order):
    console = run_host(tmp_path, libpd, ["firstorder_setup", "onepole_tilde_setup"][::call_order],
                       [ours("embedded"), other][::link_order], more=["onepole~", "dcblock~"])
    if call_order == 1:  # Pd remarks that the other took the bare name from us.
        console = [line for line in console if "overwritten" not in line]
    assert console == ["the other onepole~"] * 2


@pytest.mark.parametrize("link_order", [1, -1], ids=["linked first", "linked last"])
def test_the_one_entry_never_calls_the_other_onepole(tmp_path, libpd, other, link_order):
    assert run_host(tmp_path, libpd, ["firstorder_setup"], [ours("pd"), other][::link_order]) == []

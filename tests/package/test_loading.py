"""The whole library at once: -lib, [declare -lib], and the greeting after an install."""

import shutil

import pytest

from consumer import OBJECTS, Declaring, user_externals
from pdhost import LIBRARY_PARENT, ROOT, printed
from pdpatch import Patch


@pytest.fixture
def home(library, tmp_path):
    """With no binary but the library's own, so that no object can be loaded by its name."""
    folder = user_externals(tmp_path) / "firstorder"
    folder.mkdir(parents=True)
    for binary in (library / "firstorder").glob("firstorder.*"):
        shutil.copy(binary, folder)
    return tmp_path


@pytest.mark.parametrize("way", ["flag", "declare", "box", "all"])
def test_one_load_gives_all_four_by_both_names(host, home, way):
    patch = Declaring("-lib firstorder") if way in ("declare", "all") else Patch()
    if way in ("box", "all"):
        patch.obj("firstorder")
    for name in OBJECTS:
        for prefix in ("", "firstorder/"):
            box = patch.obj(f"{prefix}{name} 15000")
            patch.send(0, "response 15000", box)
            patch.obj("print answer", (box, 1))
    options = ["-stdpath", *(["-lib", "firstorder"] if way in ("flag", "all") else [])]
    console = host.run(patch, 64, path=None, options=options, env={"HOME": str(home)})
    answers = printed(console, "answer")
    assert len(console) == len(answers) == 8, console
    assert [float(words[2]) for words in answers] == pytest.approx([-3.0103] * 8, abs=1e-4)


def test_an_object_that_is_loaded_already_is_left_alone(host):
    patch = Patch()
    for name in ("firstorder/onepole~", "firstorder", "onepole~", "firstorder/onepole~"):
        patch.obj(name)
    assert host.run(patch, 64) == []


def test_the_greeting_opens_cleanly_and_leads_to_the_overview(host, tmp_path):
    folder = shutil.copytree(LIBRARY_PARENT / "firstorder", tmp_path / "my things" / "firstorder")
    assert (ROOT / "help" / "0-overview-help.pd").exists()
    overview = Patch()
    overview.obj("print opened", overview.obj("loadbang"))
    (folder / "0-overview-help.pd").write_text(overview.text())
    greeting = folder / "README.deken.pd"
    assert all(f" firstorder/{name}" in greeting.read_text() for name in OBJECTS)
    clicker = Patch()
    clicker.send(64, "; firstorder-overview bang")
    console = host.run(clicker, 128, path=None, options=["-open", str(greeting)])
    assert console == ["opened: bang"]

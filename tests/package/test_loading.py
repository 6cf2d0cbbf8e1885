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


@pytest.mark.parametrize("name", OBJECTS)
def test_each_path_to_a_binary_creates_its_object_and_a_free_bare_name_follows(host, name):
    patch = Patch()
    paths = ["./firstorder/", "firstorder/", "firstorder/./", f"{LIBRARY_PARENT}/firstorder/", ""]
    for path in paths:
        box = patch.obj(path + name)
        patch.send(0, "coeffs", box)
        patch.obj("print answer", (box, 1))
    console = host.run(patch, 64)
    assert len(console) == len(printed(console, "answer")) == len(paths), console


@pytest.mark.parametrize("options", [[], ["-lib", "firstorder/firstorder"]], ids=["alone", "lib"])
@pytest.mark.parametrize("name", OBJECTS)
def test_a_right_click_opens_the_help(host, tmp_path, name, options):
    folder = shutil.copytree(LIBRARY_PARENT / "firstorder", tmp_path / "firstorder")
    page = Patch()
    page.obj("print opened", page.obj("loadbang"))
    (folder / f"{name}-help.pd").write_text(page.text())
    patch, holder = Patch(), Patch()
    holder.obj(f"firstorder/{name}")
    patch.subpatch("holder", holder)
    patch.send(0, "; pd-holder vis 1, done-popup 2 3 3")  # The third entry of the box's menu.
    assert host.run(patch, 64, path=tmp_path, options=options) == ["opened: bang"]


def test_pds_own_errors_name_the_object(host):
    patch = Patch()
    patch.obj("print", (patch.obj("firstorder/onepole~"), 7))
    assert any("(firstorder/onepole~->print)" in line for line in host.run(patch, 64))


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

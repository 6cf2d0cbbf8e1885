"""Every help patch and abstraction, as installed."""

import re
import shutil

import pytest

from pdhost import LIBRARY_PARENT, ROOT, printed
from pdpatch import Patch

HELP = sorted((ROOT / "help").glob("*.pd"))
ABSTRACTIONS = sorted((ROOT / "abstractions").glob("*.pd"))
OBJECTS = ["onepole~", "onezero~", "polezero~", "dcblock~"]
LAPTOP = (1000, 660)


@pytest.fixture(scope="module")
def moved_library(tmp_path_factory):
    """On no search path, and under a name with a space."""
    return shutil.copytree(LIBRARY_PARENT / "firstorder",
                           tmp_path_factory.mktemp("moved") / "my things" / "firstorder")


def boxes(patch, kind):
    text = re.sub(r", f \d+;", ";", patch.read_text())
    return re.findall(rf"^#X {kind} \d+ \d+ (.*);$", text, re.M)


@pytest.mark.parametrize("patch", HELP + ABSTRACTIONS, ids=lambda patch: patch.stem)
def test_it_opens_anywhere_with_a_clean_console(host, moved_library, patch):
    options = ["-open", str(moved_library / patch.name)]
    console = host.run(Patch(), 22050, path=None, options=options)
    if "multichannel" in patch.name and not host.is_multichannel:
        console = [line for line in console if "firstorder" in line]  # Pd 0.53 has no [snake~].
    assert console == []


@pytest.mark.parametrize("patch", HELP + ABSTRACTIONS, ids=lambda patch: patch.stem)
def test_it_fits_a_laptop_and_names_the_library_by_prefix(patch):
    for width, height in re.findall(r"^#N canvas \d+ \d+ (\d+) (\d+)", patch.read_text(), re.M):
        assert int(width) <= LAPTOP[0] and int(height) <= LAPTOP[1]
    names = {box.split()[0] for box in boxes(patch, "obj")}
    assert not names & {*OBJECTS, *(file.stem for file in ABSTRACTIONS)}
    assert "dac~" not in names or patch.stem in ("listen~", "listen~-help")


def test_everything_has_a_help_patch_with_a_reference():
    for name in OBJECTS + [file.stem for file in ABSTRACTIONS]:
        assert "pd reference;" in (ROOT / "help" / f"{name}-help.pd").read_text()


@pytest.mark.parametrize("name", OBJECTS)
def test_an_objects_help_has_a_message_for_every_word_that_it_takes(rig, name):
    rig.send(0, "what", rig.filter(name))
    [error] = [line for line in rig.run(0, clean=False) if "unknown word" in line]
    taken = set(re.sub(r"\w+:|[;)]", "", error.split("(")[-1]).split())
    shown = set(" ".join(boxes(ROOT / "help" / f"{name}-help.pd", "msg")).split())
    assert len(taken) >= 14 and taken <= shown


def test_the_overview_opens_every_other_help_patch(rig, moved_library):
    links = {box for box in boxes(ROOT / "help" / "overview.pd", "msg") if box.endswith(".pd")}
    assert links == {patch.name for patch in HELP} - {"overview.pd"}
    overview = moved_library / "known-overview.pd"
    overview.write_text((moved_library / "overview.pd").read_text().replace(r"\$0", "7"))
    target = Patch()
    target.obj("print opened", target.obj("loadbang"))
    (moved_library / "target.pd").write_text(target.text())
    rig.send(64, "; 7-open target.pd")
    assert printed(rig.run(128, options=["-open", str(overview)]), "opened") == [["bang"]]

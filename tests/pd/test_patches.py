"""Every help patch and abstraction, as installed."""

import re
import shutil

import pytest

from pdhost import LIBRARY_PARENT, ROOT, printed
from pdpatch import Patch

HELP = sorted((ROOT / "help").glob("*.pd"))
ABSTRACTIONS = sorted((ROOT / "abstractions").glob("*.pd"))
REFERENCE = (ROOT / "docs" / "reference.md").read_text()
OBJECTS = ["onepole~", "onezero~", "polezero~", "dcblock~"]
SYNONYMS = {"sparks", "lazzarini", "midi"}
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
    if patch.stem == "lesson-multichannel" and not host.is_multichannel:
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


def inside(patch, name):
    [text] = re.findall(rf"^#N canvas [\d ]+ {name} \d;\n(.*?)^#X restore \d+ \d+ pd {name};",
                        patch.read_text(), re.M | re.S)
    return text


def meta_of(patch):
    """The comments of [pd META], by their first word."""
    return dict(re.findall(r"^#X text \d+ \d+ (\S+) (.+?)(?:, f \d+)?;$", inside(patch, "META"),
                           re.M))


def ports_of(name):
    """How many inlets and outlets the box has, at most."""
    if name in OBJECTS:
        return 3 if name in ("onepole~", "polezero~") else 2, 2
    depth, names = 0, []
    for line in (ROOT / "abstractions" / f"{name}.pd").read_text().splitlines():
        depth += line.startswith("#N canvas") - line.startswith("#X restore")
        if depth == 1:
            names += re.findall(r"^#X obj \d+ \d+ (inlet|outlet)\b", line)
    return names.count("inlet"), names.count("outlet")


@pytest.mark.parametrize("patch", HELP, ids=lambda patch: patch.stem)
def test_it_describes_itself_to_deken_and_purr_data(patch):
    meta = meta_of(patch)
    assert {"DESCRIPTION", "KEYWORDS", "AUTHOR"} <= set(meta) and meta["LICENSE"] == "BSD-3-Clause"
    assert any(comment.startswith("- ") for comment in boxes(patch, "text"))
    if patch.stem.endswith("-help"):
        inlets, outlets = ports_of(patch.stem.removesuffix("-help"))
        assert {key for key in meta if re.match("(IN|OUT)LET_", key)} == {
            *(f"INLET_{n}" for n in range(inlets)), *(f"OUTLET_{n}" for n in range(outlets))}


def test_the_reference_names_every_abstraction_and_lesson():
    for file in ABSTRACTIONS:
        assert f"`[{file.stem}]`" in REFERENCE
    for file in HELP:
        assert f"`{file.name}`" in REFERENCE or not file.name.startswith("lesson-")


@pytest.mark.parametrize("name", OBJECTS)
def test_every_word_that_an_object_takes_is_in_its_help_and_the_reference(rig, name):
    rig.send(0, "what", rig.filter(name))
    [error] = [line for line in rig.run(0, clean=False) if "unknown word" in line]
    taken = set(re.sub(r"\w+:|[;)]", "", error.split("(")[-1]).split())
    patch = ROOT / "help" / f"{name}-help.pd"
    assert len(taken) >= 14 and taken <= set(re.findall(r"\w+", inside(patch, "reference")))
    # A word that can change nothing has no button.
    idle = SYNONYMS | ({"highpass"} if name == "dcblock~" else set())
    assert taken & set(" ".join(boxes(patch, "msg")).split()) == taken - idle
    assert taken <= set(meta_of(patch)["INLET_0"].split())
    assert taken <= set(re.findall(r"`(\w+)", REFERENCE))


def links_in(patch):
    return {box for box in boxes(patch, "msg") if re.fullmatch(r"\S+\.pd", box)}


def test_the_overview_sorts_first_and_every_link_leads_somewhere():
    installed = [file.name for file in (LIBRARY_PARENT / "firstorder").iterdir() if file.is_file()]
    assert min(installed, key=str.lower) == "0-overview.pd"
    assert links_in(ROOT / "help" / "overview.pd") == {"0-overview.pd"}
    for patch in HELP:
        assert links_in(patch) <= set(installed), patch.name


def test_the_overview_has_at_most_16_entries_in_front_and_one_to_start_with():
    overview = ROOT / "help" / "0-overview.pd"
    doors = [inside(overview, name) for name in ("more-lessons", "more-objects")]
    further = {link for door in doors for link in re.findall(r"\S+\.pd", door)}
    assert len(links_in(overview) - further) + len(doors) <= 16
    assert overview.read_text().count("START HERE") == 1


def test_the_overview_opens_every_other_help_patch(rig, moved_library):
    assert links_in(ROOT / "help" / "0-overview.pd") == {
        patch.name for patch in HELP} - {"0-overview.pd", "overview.pd"}
    overview = moved_library / "known-overview.pd"
    overview.write_text((moved_library / "0-overview.pd").read_text().replace(r"\$0", "7"))
    target = Patch()
    target.obj("print opened", target.obj("loadbang"))
    (moved_library / "target.pd").write_text(target.text())
    rig.send(64, "; 7-open target.pd")
    assert printed(rig.run(128, options=["-open", str(overview)]), "opened") == [["bang"]]

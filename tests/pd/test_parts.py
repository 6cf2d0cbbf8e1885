"""The binary that the abstractions are made of: how it loads, and how thin it leaves them."""

import re
import shutil

import pytest

from consumer import OBJECTS
from pdhost import LIBRARY_PARENT, ROOT, printed
from pdpatch import Patch
from rig import noise

BOX = re.compile(r"^#X (?:obj|msg|text|\w+atom|listbox|restore) \S+ \S+ ?([^ ;]*)", re.M)
ON_PARTS = sorted(file.stem for file in (ROOT / "abstractions").glob("*.pd")
                  if "fo_part" in file.read_text())
FLAT = ["smoother~ 5 9 stages 2", "anglesmoother~ 5 1 -0.5", "oneeuro~ 20 5 10 await",
        "peakfollow~ 2 4", "rmsfollow~ 2", "crossover1~ 700 passive", "damping~ 30 900 200 2000"]


def boxes_in(name):
    """At every level, comments too."""
    count = 0
    for word in BOX.findall((ROOT / "abstractions" / f"{name}.pd").read_text()):
        inner = word.removeprefix("firstorder/")
        count += 1 + (boxes_in(inner) if (ROOT / "abstractions" / f"{inner}.pd").exists() else 0)
    return count


@pytest.mark.parametrize("name", [box.split()[0] for box in FLAT])
def test_it_is_25_boxes_at_most(name):
    assert 5 < boxes_in(name) <= 25


def reordered(text, order):
    """The same patch, with no subpatch, as if its boxes had been typed in another order."""
    lines = text.splitlines()
    boxes = [line for line in lines if BOX.match(line)]
    places = order(list(range(len(boxes))))
    cords = [f"#X connect {places.index(int(a))} {outlet} {places.index(int(b))} {inlet};"
             for a, outlet, b, inlet in re.findall(r"connect (\d+) (\d+) (\d+) (\d+)", text)]
    return "\n".join([*lines[:2], *(boxes[place] for place in places), *cords]) + "\n"


@pytest.mark.parametrize("box", FLAT)
def test_its_boxes_may_be_retyped_in_any_order(rig, box):
    name, arguments = box.split(" ", 1)
    text = (LIBRARY_PARENT / "firstorder" / f"{name}.pd").read_text()
    count = len(BOX.findall(text))
    orders = [lambda places: places[::-1], *(
        lambda places, last=last: [*places[:last], *places[last + 1:], last]
        for last in range(count)),
        # The left [inlet~], and then the reader.
        lambda places: sorted(places, key=lambda place: (
            " reader " in lines[place], lines[place].startswith("#X obj 20 85 inlet~")))]
    lines = [line for line in text.splitlines() if BOX.match(line)]
    source, outputs = rig.play(noise(1, 512)), []
    for index, order in enumerate(orders):
        (rig.folder / f"copy{index}.pd").write_text(reordered(text, order))
        outputs.append(rig.record(rig.obj(f"{rig.folder}/copy{index} {arguments}", source)))
    plain = rig.through(box, source)
    rig.run(512)
    assert all((output.read(512) == plain.read(512)).all() for output in outputs)


@pytest.mark.parametrize("name", ON_PARTS)
def test_it_needs_no_other_binary_and_takes_no_bare_name(host, tmp_path, name):
    others = shutil.ignore_patterns(*(f"{other}.*" for other in [*OBJECTS, "firstorder"]))
    folder = shutil.copytree(LIBRARY_PARENT / "firstorder", tmp_path / "my things" / "firstorder",
                             ignore=others)
    theirs = Patch()
    theirs.obj("print theirs", theirs.obj("loadbang"))
    patch = Patch()
    patch.obj(f"{folder}/{name}".replace(" ", r"\ "))
    for other in [*OBJECTS, "fo_part"]:
        (tmp_path / f"{other}.pd").write_text(theirs.text())
        patch.obj(other)
    console = host.run(patch, 64, path=tmp_path)
    assert len(console) == len(printed(console, "theirs")) == len(OBJECTS) + 1, console


@pytest.mark.parametrize("words", ["", "wobble", "5"])
def test_a_part_that_does_not_exist_is_refused(rig, words):
    rig.filter(f"fo_part {words}")
    assert "there is no part" in rig.run(64, clean=False)[0]


@pytest.mark.parametrize("part", ["reader", "float~", "guard~", "angle~", "speed~", "damping~",
                                  "string~", "catchcheck~"])
@pytest.mark.parametrize("words", ["", "-1 x 1e+30"])
def test_a_part_outside_its_abstraction_does_no_harm(rig, part, words):
    rig.send(0, "clear", rig.filter(f"fo_part {part} {words}"))
    assert not any("couldn't" in line for line in rig.run(128, clean=False))


def test_an_abstraction_may_be_deleted_before_it_has_started(rig):
    rig.subpatch("holder", Patch())
    rig.send(0, "; pd-holder obj 0 0 firstorder/smoother~ wobble, clear")
    assert rig.run(128) == []


def test_find_last_error_selects_the_box_that_was_typed(rig):
    holder = Patch()
    holder.obj("print kept")
    holder.obj("firstorder/cutoffcheck~ back wobble")
    rig.subpatch("holder", holder)
    rig.send(64, f"; pd finderror; pd-holder cut, savetofile saved.pd {rig.folder}")
    console = "\n".join(rig.run(128, clean=False))
    assert "last trackable error" in console and "sorry" not in console
    if rig.host.version < (0, 54):  # A later Pd selects nothing unless it has a GUI.
        saved = (rig.folder / "saved.pd").read_text()
        assert "print kept" in saved and "cutoffcheck~ back" not in saved

"""Every window of every patch fits a laptop, and shows all that it holds with no scrollbars."""

import re
import textwrap

import pytest

from pdhost import ROOT

PATCHES = [ROOT / "README.deken.pd", *sorted((ROOT / "help").rglob("*.pd")),
           *sorted((ROOT / "abstractions").glob("*.pd"))]
SCREEN = (1000, 700)
TITLE_AND_MENU = 60
# Pd picks a font whose letters are no larger than these, on every system.
LETTER = {10: (6, 13), 12: (7, 16), 13: (8, 17), 14: (9, 18), 16: (10, 19)}


def records(patch):
    return re.split(r"(?<!\\);\n", patch.read_text())[:-1]


def graph_size(record):
    """Of a subpatch or an abstraction that shows a graph on its parent."""
    words = record.split()
    return (int(words[6]), int(words[7])) if words[1] == "coords" and words[8] != "0" else None


def text_size(text):
    text, _, columns = text.partition(", f ")
    plain = text.replace(r" \,", ",").replace(r" \;", ";").replace("\\", "")
    lines = [line for part in re.split("(?<=;) ", plain)
             for line in textwrap.wrap(part, int(columns or 60), break_on_hyphens=False)]
    width, height = LETTER[12]
    return width * int(columns or max(map(len, lines))) + 8, height * len(lines) + 5


def box_size(kind, text):
    name, *words = re.split(r"(?<!\\) ", text)
    abstraction = ROOT / "abstractions" / f"{name.removeprefix('firstorder/')}.pd"
    if kind in ("floatatom", "listbox"):
        return text_size("0" * int(name))
    if kind != "obj":
        return text_size(text)
    if name == "cnv":
        label = "" if words[5] == "empty" else words[5].replace("\\", "")
        return max(int(words[1]), LETTER[int(words[9])][0] * len(label)), int(words[2]) + 10
    if name in ("hsl", "vsl"):
        return int(words[0]), int(words[1])
    if name in ("tgl", "bng", "vradio"):
        return int(words[0]), int(words[0]) * (int(words[3]) if name == "vradio" else 1)
    return abstraction.exists() and graph_size(records(abstraction)[-1]) or text_size(text)


def windows(patch):
    """Each window as its name, its size, and the rectangle of each of its boxes."""
    unfinished, previous = [], ""
    for record in records(patch):
        _, kind, *words = record.split(" ")
        if kind == "canvas":
            unfinished.append((words[4], (int(words[2]), int(words[3])), []))
        elif kind in ("obj", "msg", "text", "floatatom", "listbox", "restore"):
            if kind == "restore":
                yield unfinished.pop()
            width, height = (kind == "restore" and graph_size(previous)
                             or box_size(kind, " ".join(words[2:])))
            left, top = int(words[0]), int(words[1])
            unfinished[-1][2].append((left, top, left + width, top + height))
        previous = record
    yield unfinished.pop()


@pytest.mark.parametrize("patch", PATCHES, ids=lambda patch: patch.stem)
def test_each_window_fits_the_screen_and_holds_its_boxes(patch):
    for name, (width, height), boxes in windows(patch):
        assert width <= SCREEN[0] and height + TITLE_AND_MENU <= SCREEN[1], name
        outside = [(left, top) for left, top, right, bottom in boxes
                   if min(left, top) < 0 or right > width or bottom > height]
        assert outside == [], name

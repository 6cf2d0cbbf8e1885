"""Writes Pd patches that only a program will run, so nothing is laid out."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Union

# A box, or a box and the number of its inlet or outlet. The Python of macOS is too old for a |.
Port = Union[int, tuple[int, int]]


def escape(text: str) -> str:
    return re.sub(r"([;,])", r" \\\1 ", text.replace("$", r"\$"))


class Patch:
    def __init__(self) -> None:
        self._boxes: list[str | tuple[str, Patch]] = []
        self._wires: list[str] = []

    def _add(self, box: str | tuple[str, Patch], sources: Sequence[Port | None]) -> int:
        self._boxes.append(box)
        index = len(self._boxes) - 1
        for inlet, source in enumerate(sources):
            if source is not None:
                self.connect(source, (index, inlet))
        return index

    def obj(self, text: str, *sources: Port | None) -> int:
        """Add an object, with one source for each inlet from the left."""
        return self._add(f"#X obj 0 {len(self._boxes)} {escape(text)};\n", sources)

    def msg(self, text: str, *sources: Port | None) -> int:
        return self._add(f"#X msg 0 0 {escape(text)};\n", sources)

    def subpatch(self, name: str, inner: Patch) -> int:
        return self._add((name, inner), ())

    def connect(self, source: Port, sink: Port) -> None:
        ends = [end if isinstance(end, tuple) else (end, 0) for end in (source, sink)]
        self._wires.append("#X connect {} {} {} {};\n".format(*ends[0], *ends[1]))

    def at(self, sample: int) -> int:
        """A bang just before the block that holds this sample."""
        return self.obj(f"delay {sample + 0.5} 1 samp", self.obj("loadbang"))

    def send(self, sample: int, text: str, sink: Port | None = None) -> None:
        message = self.msg(text, self.at(sample))
        if sink is not None:
            self.connect(message, sink)

    def _body(self) -> str:
        return "".join(
            box if isinstance(box, str) else
            f"#N canvas 0 0 400 300 {box[0]} 0;\n{box[1]._body()}#X restore 0 0 pd {box[0]};\n"
            for box in self._boxes) + "".join(self._wires)

    def text(self) -> str:
        return "#N canvas 0 0 400 300 12;\n" + self._body()

"""Runs patches in real, headless Pure Data."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from pdpatch import Patch

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
# The folder that holds the installed folder firstorder, and that of the tests' probe.
LIBRARY_PARENT = Path(os.environ.get("FIRSTORDER_LIBRARY", BUILD / "lib")).resolve()
PROBES = Path(os.environ.get("FIRSTORDER_PROBES", BUILD / "cmake" / "probe")).resolve()
BACKPORTS = BUILD / "hosts" / "pd-0.55" / "usr"


@dataclass(frozen=True)
class Abilities:
    """What a Pd says of itself. One that is not on this machine has none."""
    version: tuple[int, ...] = ()
    is_double: bool = False
    is_multichannel: bool = False
    has_signal_lop: bool = False  # whether [lop~] takes a signal as its cutoff


_ABILITIES: dict[Path, Abilities] = {}


@dataclass(frozen=True)
class Host:
    name: str
    program: Path
    launcher: tuple[str, ...] = ()  # an emulator, Wine, node or Valgrind

    def exists(self) -> bool:
        return self.program.exists()

    @property
    def is_windows(self) -> bool:
        return self.program.suffix.lower() in (".com", ".exe")

    @property
    def starts_alone(self) -> bool:
        """On Windows and macOS, a Pd marks in the user's settings that it is starting.

        Another that finds the mark reports a crash, and ignores -lib, even with -noprefs.
        """
        return self.is_windows or sys.platform == "darwin"

    @property
    def abilities(self) -> Abilities:
        if self.program not in _ABILITIES:
            _ABILITIES[self.program] = self._ask() if self.exists() else Abilities()
        return _ABILITIES[self.program]

    @property
    def version(self) -> tuple[int, ...]:
        return self.abilities.version

    @property
    def is_double(self) -> bool:
        return self.abilities.is_double

    @property
    def is_multichannel(self) -> bool:
        return self.abilities.is_multichannel

    @property
    def has_signal_lop(self) -> bool:
        return self.abilities.has_signal_lop

    def _ask(self) -> Abilities:
        patch = Patch()
        beyond_float = patch.msg(str(2 ** 24 + 1), patch.obj("loadbang"))
        patch.obj("print rest", patch.obj(f"- {2 ** 24}", beyond_float))
        patch.obj("lop~", None, patch.obj("sig~"))
        patch.obj("snake~ in 2")
        console = self.run(patch, 64, path=None, options=["-verbose"])
        text = "\n".join(console)
        if (found := re.search(r"Pd\S*?-(\d+)\.(\d+)[.-](\d+)", text)) is None:
            raise RuntimeError(f"{self.program} did not give its version:\n{text}")
        return Abilities(tuple(map(int, found.groups())), printed(console, "rest") == [["1"]],
                         "couldn't create" not in text, "signal outlet" not in text)

    def _spell(self, word: str) -> str:
        return f"Z:{word}" if "wine" in self.launcher and word.startswith("/") else word

    def run(self, patch: Patch, samples: int, *, rate: float = 44100, dsp: bool = True,
            path: Path | None = LIBRARY_PARENT, options: Sequence[str] = (),
            env: Mapping[str, str] | None = None, plays: bool = False) -> list[str]:
        """Run a patch for at least this many samples. The patch gains the boxes that do so.

        Return the console's lines. Pd exits with 0 even if an object fails, so read them.
        One that `plays` runs in real time, where any other runs as fast as it can.
        """
        if dsp:
            patch.msg("; pd dsp 1", patch.obj("loadbang"))
        patch.send(samples + 64, "; pd quit")
        no_real_time = [] if self.is_windows else ["-nrt"]  # Windows has no such option.
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "run.pd"
            file.write_text(patch.text())
            words = ["-nogui", *([] if plays else ["-batch"]), "-noprefs", "-nosound", "-nomidi",
                     "-stderr", "-nostdpath", *no_real_time, "-r", str(rate),
                     *(["-path", str(path)] if path else []),
                     *options, "-open", str(file)]
            # Pd looks for a library in the current folder first, and make leaves one in the root.
            done = subprocess.run([*self.launcher, str(self.program), *map(self._spell, words)],
                                  capture_output=True, text=True, errors="replace", timeout=300,
                                  cwd=folder, check=False, env={**os.environ, **(env or {})})
        if done.returncode != 0:
            raise RuntimeError(f"{self.name} ended with {done.returncode}:\n{done.stderr}")
        return done.stderr.splitlines()


def printed(console: Sequence[str], label: str) -> list[list[str]]:
    """The words of each line from [print label]."""
    return [line.split()[1:] for line in console if line.startswith(label + ": ")]


def on_path(name: str, *commands: str) -> Host:
    return Host(name, Path(next(filter(None, map(shutil.which, commands)), commands[0])))


SYSTEM_PD = on_path("system", "pd")
SYSTEM_PD_DOUBLE = on_path("system-double", "pd64", "puredata64")
PD_055 = Host("0.55", BACKPORTS / "bin" / "puredata")
PD_055_DOUBLE = Host("0.55-double", BACKPORTS / "bin" / "puredata64")
WASM_PD = Host("wasm", BUILD / "cross" / "wasm" / "pd.js", ("node",))

NATIVE_HOSTS = [host for host in (SYSTEM_PD, SYSTEM_PD_DOUBLE, PD_055, PD_055_DOUBLE)
                if host.exists()]
NEWEST_PD = max(NATIVE_HOSTS, key=lambda host: (not host.is_double, host.version),
                default=SYSTEM_PD)
# Ask exists() before using this one.
DOUBLE_PD = next((host for host in NATIVE_HOSTS if host.is_double), PD_055_DOUBLE)

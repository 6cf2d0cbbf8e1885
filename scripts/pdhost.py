"""Runs patches in real, headless Pure Data."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from pdpatch import Patch

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
# For the cross checks: a folder with the lib, the probe and the Pd of 64-bit Arm.
ARM = Path(os.environ["FIRSTORDER_ARM"]) if "FIRSTORDER_ARM" in os.environ else None
LIBRARY_PARENT = (ARM or BUILD) / "lib"  # holds the installed folder firstorder
PROBES = (ARM or BUILD) / "cmake" / "probe"
BACKPORTS = BUILD / "hosts" / "pd-0.55" / "usr"


@dataclass(frozen=True)
class Host:
    name: str
    program: Path
    is_double: bool = False
    is_multichannel: bool = True
    launcher: tuple[str, ...] = ()  # an emulator or Valgrind

    def exists(self) -> bool:
        return self.program.exists()

    def run(self, patch: Patch, samples: int, *, rate: float = 44100, dsp: bool = True,
            path: Path | None = LIBRARY_PARENT, options: Sequence[str] = (),
            env: Mapping[str, str] | None = None) -> list[str]:
        """Run a patch for at least this many samples. The patch gains the boxes that do so.

        Return the console's lines. Pd exits with 0 even if an object fails, so read them.
        """
        if dsp:
            patch.msg("; pd dsp 1", patch.obj("loadbang"))
        patch.send(samples + 64, "; pd quit")
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "run.pd"
            file.write_text(patch.text())
            command = [*self.launcher, str(self.program), "-nogui", "-batch", "-noprefs",
                       "-nosound", "-nomidi", "-nrt", "-stderr", "-nostdpath", "-r", str(rate),
                       *(["-path", str(path)] if path else []), *options, "-open", str(file)]
            done = subprocess.run(command, capture_output=True, text=True, errors="replace",
                                  timeout=300, check=False, env={**os.environ, **(env or {})})
        if done.returncode != 0:
            raise RuntimeError(f"{self.name} ended with {done.returncode}:\n{done.stderr}")
        return done.stderr.splitlines()


def printed(console: Sequence[str], label: str) -> list[list[str]]:
    """The words of each line from [print label]."""
    return [line.split()[1:] for line in console if line.startswith(label + ": ")]


def version() -> str:
    return (ROOT / "firstorder-meta.pd").read_text().split("VERSION ")[1].split(";")[0]


def emulated_host() -> Host | None:
    if ARM is None:
        return None
    return Host("arm64", ARM / "host/usr/bin/puredata", launcher=(
        "qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", "-E",
        f"LD_LIBRARY_PATH={ARM}/libraries/usr/lib/aarch64-linux-gnu"))


SYSTEM_PD = Host("system", Path(shutil.which("pd") or "pd"), is_multichannel=False)
PD_055 = Host("0.55", BACKPORTS / "bin" / "puredata")
PD_055_DOUBLE = Host("0.55-double", BACKPORTS / "bin" / "puredata64", is_double=True)
NEWEST_PD = PD_055 if PD_055.exists() else SYSTEM_PD

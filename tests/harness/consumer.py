"""Uses an installed library as a patch would, and runs the tools that install one."""

import os
import subprocess

import pytest

from pdhost import ROOT, printed
from pdpatch import Patch

OBJECTS = ["onepole~", "onezero~", "polezero~", "dcblock~"]  # the four filters
ALL_OBJECTS = sorted(file.stem for file in ROOT.glob("src/objects/*~.cpp"))
BINARIES = [*ALL_OBJECTS, "firstorder"]
CONTRIBUTORS_PAGES = {"CONTRIBUTING.md", "docs/architecture.md"}
# For a build that tests the way of building, and not the kernels.
QUICKLY = "-O0 -DFIRSTORDER_SMALL_CODE -DFIRSTORDER_NO_AVX"
FILTERS = ["onepole~ 3000", "onezero~ highpass 3000", "polezero~ 3000", "dcblock~ 3000",
           "crossover1~ 3000"]


def run(*command, cwd=None):
    """Free of the make that runs the tests."""
    env = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    done = subprocess.run([str(word) for word in command], cwd=cwd, env=env, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, done.stdout
    return done.stdout


class Declaring(Patch):
    def __init__(self, flags):
        super().__init__()
        self.flags = flags

    def text(self):
        first, rest = super().text().split("\n", 1)
        return f"{first}\n#X declare {self.flags};\n{rest}"


def user_externals(home):
    """One of the folders that Pd searches. [declare] ignores a -path on the command line."""
    return home / ".local" / "lib" / "pd" / "extra"


def data_files():
    """What every install holds beside its binaries."""
    names = {"README.md", "README.deken.pd", "CHANGELOG.md", "LICENSE", "firstorder-meta.pd"}
    for folder, base in (("help", "help"), ("abstractions", "abstractions"), ("docs", "")):
        names |= {file.relative_to(ROOT / base).as_posix()
                  for file in (ROOT / folder).rglob("*") if file.is_file()}
    return names - CONTRIBUTORS_PAGES


def files_in(folder):
    return {file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file()}


def setup_of(name):
    return name.replace("~", "_tilde") + "_setup"


def use_library(patch, prefix):
    """Makes every object, and measures each filter at its cutoff."""
    for name in ALL_OBJECTS:
        patch.obj(prefix + name)
    for index, box in enumerate(FILTERS):
        check = patch.obj(f"{prefix}cutoffcheck~ back{index} 3000")
        patch.obj(f"throw~ back{index}", patch.obj(prefix + box, check))
        patch.obj("print lost", (check, 1))
    return patch


def assert_measures(host, home, patch, *options):
    """For a patch of use_library, in a Pd that has no -path."""
    console = host.run(patch, 44100, path=None, options=["-stdpath", *options],
                       env={"HOME": str(home)})
    losses = [float(words[0]) for words in printed(console, "lost")]
    assert len(losses) == len(console), console
    assert losses[-len(FILTERS):] == pytest.approx([3.0103] * len(FILTERS), abs=0.001)


def assert_library_works(host, home):
    """By prefixed name, and by bare name through [declare]."""
    assert_measures(host, home, use_library(Patch(), "firstorder/"))
    assert_measures(host, home, use_library(Declaring("-path firstorder"), ""))

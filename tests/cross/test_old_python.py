"""What a user runs on macOS, whose own Python is 3.9. OLD_PYTHON names one."""

import os
import re
import sys
import zipfile

import pytest

from consumer import run
from pdhost import ROOT

OLD_PYTHON = os.environ.get("OLD_PYTHON")


def contents(*options):
    """Of each package that `make dist` writes."""
    packages = [line for line in run("make", "dist", *options, cwd=ROOT).splitlines()
                if line.endswith(".dek")]
    return {package: {file.filename: file.CRC for file in zipfile.ZipFile(ROOT / package).filelist}
            for package in packages}


def test_make_dist_and_the_demo_give_what_they_do_in_a_newer_python():
    def demo(python):
        return run("env", "FIRSTORDER_LIBRARY=build/dist-lib", python, "-B", "scripts/demo.py",
                   cwd=ROOT)

    assert run(OLD_PYTHON, "--version").startswith("Python 3.9.")
    written = contents(f"FIRSTORDER_PYTHON={OLD_PYTHON}")
    assert len(written) == 2 and written == contents()
    table = demo(OLD_PYTHON)
    assert table == demo(sys.executable)
    [losses] = re.findall(r"^\[onepole~ exact\](.*)", table, re.M)
    assert list(map(float, losses.split())) == pytest.approx([3.0103] * 4, abs=0.001)

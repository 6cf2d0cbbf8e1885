"""What a user runs on macOS, whose own Python is 3.9. OLD_PYTHON names one."""

import os
import sys
import zipfile

from consumer import run
from pdhost import ROOT

OLD_PYTHON = os.environ.get("OLD_PYTHON")


def contents(*options):
    """Of each package that `make dist` writes."""
    packages = [line for line in run("make", "dist", *options, cwd=ROOT).splitlines()
                if line.endswith(".dek")]
    return {package: {file.filename: file.CRC for file in zipfile.ZipFile(ROOT / package).filelist}
            for package in packages}


def test_make_dist_writes_the_same_packages():
    assert run(OLD_PYTHON, "--version").startswith("Python 3.9.")
    written = contents(f"FIRSTORDER_PYTHON={OLD_PYTHON}")
    assert len(written) == 2 and written == contents()


def test_the_demo_says_the_same():
    def demo(python):
        return run("env", "FIRSTORDER_LIBRARY=build/dist-lib", python, "-B", "scripts/demo.py",
                   cwd=ROOT)

    contents()
    assert "3.01" in demo(OLD_PYTHON) == demo(sys.executable)

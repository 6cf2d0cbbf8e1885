"""The account of what was skipped, which the last line of `make test` reports."""

import os
import subprocess
import sys

import pytest

from pdhost import ROOT


@pytest.mark.parametrize("workers", [0, 2])
def test_a_skipped_test_counts_once(tmp_path, workers):
    if workers:
        pytest.importorskip("xdist")
    (tmp_path / "test_three.py").write_text(
        "import pytest\n"
        "@pytest.mark.parametrize('each', range(3))\n"
        "def test_it(each): pytest.skip('a reason')\n")
    folders = [f"{ROOT}/{each}" for each in ("tests", "tests/harness")]
    subprocess.run(
        [sys.executable, "-B", "-m", "pytest", "-p", "conftest",
         *([f"-n{workers}"] if workers else [])],
        cwd=tmp_path, check=True, capture_output=True,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(folders),
             "FIRSTORDER_SKIPPED": str(tmp_path / "account")})
    assert (tmp_path / "account").read_text() == "3\ta reason\n"

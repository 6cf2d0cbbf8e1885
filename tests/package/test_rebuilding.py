"""A changed header compiles again what includes it, and leaves the kernels alone."""

import os
import shutil

import pytest

from consumer import QUICKLY, run
from pdhost import ROOT

SOURCES = ["src/objects/integrator~.cpp", "src/kernels/paths/simd128.cpp"]


def with_make(tree):
    listed = run("make", "-n", cwd=tree).split()
    objects = [listed[listed.index(source) - 2] for source in SOURCES]  # -o OBJECT -c SOURCE
    return ["make", f"CFLAGS={QUICKLY}", *objects]


def with_ninja(tree):
    run("cmake", "-S", tree, "-B", tree / "build", "-G", "Ninja", "-DFIRSTORDER_QUICK=ON",
        "-DFIRSTORDER_TESTS=OFF", f"-DCMAKE_INCLUDE_PATH={os.environ.get('PDINCLUDEDIR', '')}")
    return ["ninja", "-C", "build", *(f"{tree / source}^" for source in SOURCES)]


@pytest.mark.parametrize("prepare", [with_make, with_ninja])
def test_a_changed_header_rebuilds_only_what_includes_it(tmp_path, prepare):
    for folder in ("cmake", "include", "mk", "src"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for file in ("CMakeLists.txt", "Makefile", "firstorder-meta.pd"):
        shutil.copy(ROOT / file, tmp_path)
    command = prepare(tmp_path)

    def compiled():
        run(*command, cwd=tmp_path)
        return {file.name.split(".")[0]: file.stat().st_mtime_ns for file in tmp_path.rglob("*.o")}

    before = compiled()
    assert compiled() == before
    os.utime(tmp_path / "src/objects/descriptions.h")
    after = compiled()
    assert after["integrator~"] > before["integrator~"] and after["simd128"] == before["simd128"]

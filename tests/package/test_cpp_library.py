"""The examples in docs/cpp.md, built as that page says."""

import json
import os
import re
import shlex
from pathlib import Path

import numpy as np
import pytest

from consumer import QUICKLY, files_in, run
from pdhost import BUILD, ROOT
from theory import Design, render

GUIDE = (ROOT / "docs" / "cpp.md").read_text()
SECOND_PROGRAM = """
add_executable(in_double double.cpp)
target_link_libraries(in_double PRIVATE firstorder::firstorder)
"""
# None of a parent's own may reach the filters, or take one of them away.
PARENT_FLAGS = "-ffast-math -funsafe-math-optimizations -DPD_FLOATSIZE=32"


def block(language, start=""):
    return re.search(rf"```{language}\n({start}.*?)```", GUIDE, re.S)[1]


def value_of_the_loop():
    """y = lowpass(1 + y / 2), solved a sample at a time."""
    lowpass, inputs, y = Design("onepole~", "lowpass"), [], 0
    for _ in range(100):
        inputs.append(1 + y / 2)
        y = render(lowpass, np.array(inputs), 1000, rate=48000)[-1]
    return pytest.approx(y, abs=1e-5)


def test_the_first_example_needs_nothing_but_the_headers(tmp_path):
    (tmp_path / "first.cpp").write_text(block("cpp"))
    run("c++", "-std=c++17", f"-I{ROOT}/include", tmp_path / "first.cpp", "-o", tmp_path / "first")
    assert float(run(tmp_path / "first")) == value_of_the_loop()


@pytest.mark.parametrize("way", ["find_package", "add_subdirectory"])
def test_the_example_prints_what_theory_gives(way):
    # Not a temporary folder, so that a second run need not compile the library again.
    project = BUILD / "examples" / way
    project.mkdir(parents=True, exist_ok=True)
    lists = block("cmake")
    if way == "add_subdirectory":
        lists = re.sub(r"find_package\(.*?\)", f'add_subdirectory("{ROOT}" firstorder)', lists)
    (project / "CMakeLists.txt").write_text(lists + SECOND_PROGRAM)
    example = block("cpp", "#include <firstorder/filter.h>")
    (project / "double.cpp").write_text(example.replace("float", "double"))
    (project / "example.cpp").write_text(example)
    run("cmake", "-S", project, "-B", project / "build", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
        f"-DCMAKE_CXX_FLAGS={QUICKLY} {PARENT_FLAGS}",
        f"-DCMAKE_PREFIX_PATH={BUILD / 'cmake-prefix'}")
    run("cmake", "--build", project / "build", f"-j{os.cpu_count()}")

    for program in ("example", "in_double"):
        assert float(run(project / "build" / program)) == value_of_the_loop()

    # The program is offered the public headers, and no others.
    [command] = [entry["command"]
                 for entry in json.loads((project / "build/compile_commands.json").read_text())
                 if entry["file"].endswith("example.cpp")]
    words = shlex.split(command.replace("-isystem ", "-I"))
    [folder] = [Path(word[2:]) for word in words if word.startswith("-I")]
    assert files_in(folder) == files_in(ROOT / "include")

"""The example in docs/cpp.md, built as that page says."""

import os
import re

import numpy as np
import pytest

from consumer import run
from pdhost import BUILD, ROOT
from theory import Design, render

GUIDE = (ROOT / "docs" / "cpp.md").read_text()


def block(language):
    return re.search(rf"```{language}\n(.*?)```", GUIDE, re.S)[1]


@pytest.mark.parametrize("way", ["find_package", "add_subdirectory"])
def test_the_example_prints_what_theory_gives(way):
    # Not a temporary folder, so that a second run need not compile the library again.
    project = BUILD / "examples" / way
    project.mkdir(parents=True, exist_ok=True)
    lists = block("cmake")
    if way == "add_subdirectory":
        lists = re.sub(r"find_package\(.*?\)", f'add_subdirectory("{ROOT}" firstorder)', lists)
    (project / "CMakeLists.txt").write_text(lists)
    (project / "example.cpp").write_text(block("cpp"))
    # A parent's fast math must not reach the filters.
    run("cmake", "-S", project, "-B", project / "build", "-DCMAKE_CXX_FLAGS=-O1 -ffast-math",
        f"-DCMAKE_PREFIX_PATH={BUILD / 'cmake-prefix'}")
    run("cmake", "--build", project / "build", f"-j{os.cpu_count()}")

    # The loop y = lowpass(1 + y / 2), solved a sample at a time.
    lowpass, inputs, y = Design("onepole~", "lowpass"), [], 0
    for _ in range(100):
        inputs.append(1 + y / 2)
        y = render(lowpass, np.array(inputs), 1000, rate=48000)[-1]
    assert float(run(project / "build" / "example")) == pytest.approx(y, abs=1e-5)

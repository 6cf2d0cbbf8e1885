"""<firstorder/inline.h> needs nothing but the installed headers."""

import shutil

import numpy as np
import pytest

from consumer import files_in, run
from pdhost import BUILD, ROOT
from theory import Design, render

INSTALLED = BUILD / "cmake-prefix" / "include"
PROGRAM = r"""#include <firstorder/inline.h>

#include <cstdio>

template <class Filter>
void print_a_step() {
  Filter filter{48000};
  for (int sample = 0; sample < 8; ++sample) {
    std::printf("%.9g ", static_cast<double>(filter.process(1, 15000)));
  }
}

int main() {
  print_a_step<firstorder::OnePole<float>>();
  print_a_step<firstorder::OneZero<double>>();
  print_a_step<firstorder::PoleZero<float>>();
  print_a_step<firstorder::DcBlock<double>>();
}
"""
DESIGNS = [*(Design(name, "lowpass") for name in ("onepole~", "onezero~", "polezero~")),
           Design("dcblock~", "highpass")]


def test_cmake_installs_every_public_header():
    assert files_in(INSTALLED) == files_in(ROOT / "include") >= {"firstorder/inline.h"}


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize("compiler", ["gcc", "clang"])  # These two link no C++ library.
def test_it_compiles_alone_without_exceptions_or_rtti(tmp_path, require, compiler, level):
    require(shutil.which(compiler), compiler)
    (tmp_path / "step.cpp").write_text(PROGRAM)
    run(compiler, "-std=c++17", level, "-Wall", "-Wextra", "-Wpedantic", "-Werror",
        "-fno-exceptions", "-fno-rtti", f"-I{INSTALLED}", tmp_path / "step.cpp", "-lm",
        "-o", tmp_path / "step")
    wanted = [render(design, np.ones(8), 15000, rate=48000) for design in DESIGNS]
    assert list(map(float, run(tmp_path / "step").split())) == pytest.approx(
        np.concatenate(wanted), abs=2e-6)

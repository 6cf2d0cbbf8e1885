"""<firstorder/inline.h> needs nothing but the installed headers."""

import re
import shutil
import subprocess

import numpy as np
import pytest

from consumer import files_in, run
from pdhost import BUILD, ROOT
from rig import as_floats, noise
from theory import TYPES, Design, controls, render

INSTALLED = BUILD / "cmake-prefix" / "include"
PROGRAM = r"""#include <firstorder/inline.h>

#include <cstdio>

template <class Filter>
void print_a_step() {
  Filter filter;
  filter.set_sample_rate(48000);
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
           Design("dcblock~", "highpass", "passive")]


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


@pytest.mark.parametrize("source", [
    "OnePole<float, Type::allpass> filter{1}", "OnePole<int> filter{1}",
    "OneZero<float, Type::lowpass, Method::puckette> filter{1}",
    "PoleZero<float, Type::lowpass, Method::exact, Unit::settle> filter{1}",
    "DcBlock<float, Type::lowpass> filter{1}", "PoleZero<float>{1}.set_cutoff(300, -6)"])
def test_what_a_family_lacks_does_not_compile(source):
    program = ("#include <firstorder/inline.h>\n"
               f"using namespace firstorder; int main() {{{source};}}")
    done = subprocess.run(["c++", "-std=c++17", "-fsyntax-only", f"-I{INSTALLED}", "-xc++", "-"],
                          input=program, text=True, capture_output=True)
    assert done.returncode != 0 and re.search("static.assert", done.stderr)


FILE_TO_FILE = r"""#include <firstorder/inline.h>

#include <cstdio>
#include <cstdlib>

using namespace firstorder;

template <class Filter>
void run(const char* from, const char* to) {
  Filter filter{44100};
  std::FILE* in = std::fopen(from, "rb");
  std::FILE* out = std::fopen(to, "wb");
  for (float pair[2]; std::fread(pair, sizeof pair, 1, in) == 1;) {
    const float y = filter.process(pair[0], pair[1]);
    std::fwrite(&y, sizeof y, 1, out);
  }
}

int main(int, char** words) {
  void (*const designs[])(const char*, const char*) = {DESIGNS};
  designs[std::atoi(words[1])](words[2], words[3]);
}
"""


# Every section, and every curve that rounds on purpose.
LOOSE_DESIGNS = [*TYPES, *(Design(name, kind, method, unit) for unit in ("t60", "pitch")
                           for method in ("exact", "passive") for name, kind in (
                               ("onepole~", "lowpass"), ("polezero~", "lowshelf"),
                               ("dcblock~", "highpass")))]
LOOSE_FLAGS = ["-O3 -ffast-math", "-O2 -ffast-math -fno-finite-math-only",
               "-O2 -funsafe-math-optimizations",
               "-O2 -fassociative-math -fno-signed-zeros -fno-trapping-math",
               "-O2 -freciprocal-math -ffinite-math-only"]


@pytest.fixture(scope="module", params=[f"{compiler} {flags}" for compiler in ("g++", "clang++")
                                        for flags in LOOSE_FLAGS])
def under_fast_math(request, tmp_path_factory):
    command = request.param.split()
    if not shutil.which(command[0]):
        return None
    folder = tmp_path_factory.mktemp("fast")
    (folder / "fast.cpp").write_text(FILE_TO_FILE.replace("DESIGNS", ", ".join(
        f"run<InlineFilter<float, Family::{design.name[:-1]}, Type::{design.type}, "
        f"Method::{design.method}, Unit::{design.unit}>>" for design in LOOSE_DESIGNS)))
    run(*command, "-std=c++17", f"-I{ROOT / 'include'}", folder / "fast.cpp", "-o", folder / "fast")

    def process(design, x, cutoff):
        np.stack(np.broadcast_arrays(x, cutoff), 1).astype(np.float32).tofile(folder / "in")
        run(folder / "fast", LOOSE_DESIGNS.index(design), folder / "in", folder / "out")
        return np.fromfile(folder / "out", np.float32).astype(float)
    return process


def test_fast_math_keeps_the_equations_and_takes_bad_input_as_0(under_fast_math, require):
    require(under_fast_math, "g++ and clang++")
    x = noise(1, 6000)
    x[100:600:100] = np.nan, np.inf, -np.inf, 3e38, -1e21
    for design in TYPES:
        for cutoff in (controls(design, 2, len(x)), as_floats(controls(design, 3, len(x)) / 1e4)):
            wanted = render(design, x, cutoff)
            error = np.abs(under_fast_math(design, x, cutoff) - wanted).max()
            assert error <= 2e-6 * max(1, np.abs(wanted).max()), design


def test_fast_math_keeps_times_and_pitches(under_fast_math, require):
    require(under_fast_math, "g++ and clang++")
    x = noise(1, 3000)
    for design in LOOSE_DESIGNS[len(TYPES):]:
        wanted = render(design, x, controls(design, 2, len(x)))
        error = np.abs(under_fast_math(design, x, controls(design, 2, len(x))) - wanted).max()
        assert error <= 4e-6 * max(1, np.abs(wanted).max()), design
    step = under_fast_math(Design("onepole~", "lowpass", unit="t60"), np.ones(4410), 100)
    assert step[-1] == pytest.approx(0.999, abs=2e-6)


def test_fast_math_lands_and_falls_silent(under_fast_math, require):
    require(under_fast_math, "g++ and clang++")
    for design in TYPES:
        if design.type == "lowpass":
            assert under_fast_math(design, np.full(60 * 44100, 440), 0.1)[-1] == 440, design
        assert not under_fast_math(design, np.eye(1, 2048)[0], 2000)[1024:].any(), design


def test_fast_math_lets_no_passive_filter_gain(under_fast_math, require):
    require(under_fast_math, "g++ and clang++")
    x = as_floats(noise(1, 6000) + 1)
    cutoff = np.repeat(10 ** noise(2, 200, -1, 4.5), 30)
    for design in filter(Design.is_passive, TYPES):
        y = under_fast_math(design, x, cutoff)
        assert (np.cumsum(y ** 2) <= np.cumsum(x ** 2) * (1 + 1e-5)).all(), design

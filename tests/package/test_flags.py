"""make and CMake compile alike, and nothing that breaks the arithmetic gets through."""

import platform
import re
import shutil

import pytest

from consumer import run
from pdhost import ROOT
from toolchain import (KERNEL, attempt, cmake_commands, commands, macros, make_commands,
                       output_name, without_files)

UNSAFE = ["-ffast-math", "-Ofast", "-funsafe-math-optimizations", "-ffinite-math-only",
          "-fassociative-math -fno-signed-zeros -fno-trapping-math", "-freciprocal-math"]
UNSAFE_MACROS = {"__FAST_MATH__", "__ASSOCIATIVE_MATH__", "__RECIPROCAL_MATH__",
                 "__NO_SIGNED_ZEROS__"}
BARE = ["-std=c++17", "-Iinclude", "-Isrc"]

each_system = pytest.mark.parametrize("system", ["make", "cmake"])
on_x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="the x87 needs an x86 compiler")


@pytest.mark.parametrize("floatsize", [32, 64])
def test_make_and_cmake_agree(tmp_path, floatsize):
    def options(compiling):
        return {word for word in compiling if re.match("-[fmOW]|-std", word)}

    by_make, by_cmake = (commands(system, tmp_path, "", floatsize) for system in ("make", "cmake"))
    assert options(by_make[0]) - {"-O3"} == options(by_cmake[0]) - {"-O3"}
    for compiling, _ in (by_make, by_cmake):
        assert [word for word in compiling if word.startswith("-O")][-1] == "-O2"
    assert output_name(by_make[1]) == output_name(by_cmake[1])


@each_system
@pytest.mark.parametrize("flags", UNSAFE)
def test_a_packagers_unsafe_math_is_undone(tmp_path, system, flags):
    compiling, linking = commands(system, tmp_path, flags)
    defined = macros(compiling)
    assert not UNSAFE_MACROS & set(defined) and defined["__FINITE_MATH_ONLY__"] == ["0"]
    # That file would switch all of Pd to flush-to-zero.
    steps = run(*without_files(linking), "-###", "-xc++", "/dev/null", cwd=ROOT)
    assert "crtfastmath" not in steps


@pytest.mark.parametrize("flags", UNSAFE)
@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_the_sources_refuse_unsafe_math(require, compiler, flags):
    require(shutil.which(compiler), compiler)
    done = attempt(compiler, *BARE, *flags.split(), "-Wfatal-errors", "-fsyntax-only",
                   f"src/{KERNEL}")
    assert done.returncode != 0 and "add -fno-fast-math" in done.stderr


@on_x86
def test_the_sources_refuse_the_x87(require):
    require(shutil.which("g++"), "g++")
    done = attempt("g++", *BARE, "-mfpmath=387", "-E", f"src/{KERNEL}")
    assert done.returncode != 0 and re.search("error.*-mfpmath=sse", done.stderr)


@on_x86
@each_system
def test_a_32_bit_x86_build_computes_with_sse(tmp_path, system):
    compiling, linking = commands(system, tmp_path, "-m32", 64)
    defined = macros(compiling)
    assert "__i386__" in defined and defined["__FLT_EVAL_METHOD__"] == ["0"]
    assert output_name(linking).endswith("-i386-64.so")


@each_system
@pytest.mark.parametrize("processors, floatsize, extension", [
    ("arm64 x86_64", 32, "d_fat"), ("arm64 x86_64", 64, "darwin-fat-64.so"),
    ("arm64", 32, "pd_darwin"), ("arm64", 64, "darwin-arm64-64.so"),
    ("x86_64", 64, "darwin-amd64-64.so")])
def test_a_macos_build_gets_the_name_that_pd_looks_for(tmp_path, require, system, processors,
                                                       floatsize, extension):
    require(shutil.which("clang"), "clang")
    target = "arm64-apple-darwin20"
    if system == "make":
        compiling, linking = make_commands(f"CC=clang --target={target}", f"arch={processors}",
                                           f"floatsize={floatsize}")
    else:
        compiling, linking = cmake_commands(
            tmp_path, "-DCMAKE_SYSTEM_NAME=Darwin", "-DCMAKE_CXX_COMPILER=clang++",
            f"-DCMAKE_CXX_COMPILER_TARGET={target}", f"-DCMAKE_OSX_SYSROOT={tmp_path}",
            "-DCMAKE_CXX_COMPILER_WORKS=ON", "-DCMAKE_INSTALL_NAME_TOOL=true",
            f"-DPD_FLOATSIZE={floatsize}",
            f"-DCMAKE_OSX_ARCHITECTURES={processors.replace(' ', ';')}")
    assert output_name(linking) == f"onepole~.{extension}"
    assert re.findall(r"-arch (\w+)", " ".join(compiling)) == processors.split()

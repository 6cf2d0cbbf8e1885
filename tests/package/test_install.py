"""Every way of getting the library ends in one that works, outside the checkout."""

import hashlib
import importlib.util
import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from consumer import (BINARIES, OBJECTS, QUICKLY, assert_library_works, data_files, files_in, run,
                      setup_of, user_externals)
from pdhost import BUILD, ROOT, SYSTEM_PD, version

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux's binaries can be read")


def binaries_of(library, name):
    binaries = [file for file in (library / "firstorder").glob(f"{name}.*") if file.suffix != ".pd"]
    assert len(binaries) == 2
    return binaries


@pytest.fixture(scope="module")
def packages():
    binary, sources = [ROOT / line for line in run("make", "dist", cwd=ROOT).splitlines()
                       if line.endswith(".dek")]
    return binary, sources


def test_the_packages_are_named_and_laid_out_for_deken(packages):
    stem = re.escape(f"firstorder[v{version()}]")
    assert re.fullmatch(stem + r"\((\w+-\w+)-32\)\(\1-64\)\.dek", packages[0].name)
    assert re.fullmatch(stem + r"\(Sources\)\.dek", packages[1].name)
    for package in packages:
        assert Path(f"{package}.sha256").read_text() == hashlib.sha256(
            package.read_bytes()).hexdigest()
        listed = dict(line.split("\t") for line in Path(f"{package}.txt").read_text().splitlines())
        assert set(listed) == {*OBJECTS, *(file.stem for file in ROOT.glob("abstractions/*.pd"))}
        assert listed["onepole~"] == "one-pole filter with a signal cutoff"
    binary, sources = (set(zipfile.ZipFile(package).namelist()) for package in packages)
    assert all(name.startswith("firstorder/") for name in binary | sources)
    for name in ("README.md", "LICENSE", "firstorder-meta.pd"):
        assert f"firstorder/{name}" in binary & sources
    assert {f"firstorder/{name}" for name in data_files()} <= binary
    assert {f"firstorder/{file.relative_to(ROOT)}"
            for file in [*ROOT.glob("src/**/*.*"), *ROOT.glob("include/**/*.h")]} <= sources


def test_the_deken_package_runs(host, packages, tmp_path):
    zipfile.ZipFile(packages[0]).extractall(user_externals(tmp_path))
    assert_library_works(host, tmp_path)


def test_the_cmake_install_runs(host, tmp_path):
    run("cmake", "--install", BUILD / "cmake", "--prefix", tmp_path / "prefix")
    shutil.move(tmp_path / "prefix" / "lib" / "pd-externals", user_externals(tmp_path))
    assert_library_works(host, tmp_path)


def test_a_clone_builds_installs_and_runs(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("these sources are not a git checkout")
    clone = tmp_path / "a clone"
    run("git", "clone", "-q", ROOT.as_uri(), clone)
    run("make", f"-j{os.cpu_count()}", f"CFLAGS={QUICKLY}", cwd=clone)
    run("make", "install", f"CFLAGS={QUICKLY}", f"PDLIBDIR={user_externals(tmp_path)}", cwd=clone)
    assert run("git", "status", "--porcelain", cwd=clone) == ""
    assert run("git", "status", "--porcelain", "--ignored", "src", cwd=clone) == ""
    shutil.rmtree(clone)
    assert_library_works(SYSTEM_PD, tmp_path)


def test_an_install_holds_the_data_and_six_binaries_in_each_precision(library):
    binaries = {file.name for name in BINARIES for file in binaries_of(library, name)}
    assert files_in(library / "firstorder") == data_files() | binaries


@on_linux
@pytest.mark.parametrize("name", OBJECTS)
def test_each_binary_holds_only_its_own_kernels(library, name):
    def kernels(binary):
        """Whatever is compiled for a vector path."""
        names = run("nm", "--defined-only", "--format=just-symbols", binary).split()
        return {name for name in names if re.search(r"10firstorder\d(sse2|avx|neon|scalar)", name)}

    for index in (0, 1):
        held = {each: sorted(binaries_of(library, each))[index]
                for each in [*OBJECTS, "firstorder"]}
        others = set().union(*(kernels(held[each]) for each in OBJECTS if each != name))
        assert kernels(held[name]) | others == kernels(held["firstorder"])
        assert all(kernels(held[each]) - kernels(held[name]) for each in OBJECTS if each != name)
        assert held["dcblock~"].stat().st_size < 900_000


@on_linux
@pytest.mark.parametrize("name", BINARIES)
def test_one_binary_alone_holds_the_parts(library, name):
    for binary in binaries_of(library, name):
        assert (b"fo_part" in binary.read_bytes()) == (name == "fo_part")


@on_linux
@pytest.mark.parametrize("name", BINARIES)
def test_each_binary_is_self_contained_and_exports_only_its_setup(library, name):
    for binary in binaries_of(library, name):
        exported = run("nm", "-D", "--defined-only", "--format=just-symbols", binary).split()
        assert exported == [setup_of(name)]
        needed = re.findall(r"NEEDED\s+(?:lib)?([\w+]+)", run("objdump", "-p", binary))
        assert set(needed) <= {"c", "m", "dl", "stdc++", "gcc_s", "ld"}
        # Pd 0.53 lacks the first, and a multi-instance libpd lacks the built-in symbols.
        imported = run("nm", "-D", "--undefined-only", "--format=just-symbols", binary).split()
        assert "gensym" in imported
        assert not [symbol for symbol in imported
                    if re.match("signal_setmultiout|s_|pd_maininstance", symbol)]


def test_the_polynomials_are_those_that_the_script_derives(require):
    require(importlib.util.find_spec("mpmath"), "mpmath")
    import derive_constants

    def numbers(text):
        return re.findall(r"-?\d\.\d+(?:e[-+]?\d+)?", text)

    assert numbers(derive_constants.header()) == numbers(
        (ROOT / "include/firstorder/design/polynomials.h").read_text()) != []

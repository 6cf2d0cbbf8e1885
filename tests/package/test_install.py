"""Every way of getting the library ends in one that works, outside the checkout."""

import hashlib
import importlib.util
import itertools
import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from consumer import (ALL_OBJECTS, BINARIES, OBJECTS, QUICKLY, Declaring, assert_library_works,
                      assert_measures, data_files, files_in, run, setup_of, use_library,
                      user_externals)
from make_dist import VERSION
from pdhost import BUILD, LIBRARY_PARENT, ROOT, SYSTEM_PD
from pdpatch import Patch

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
    stem = re.escape(f"firstorder[v{VERSION}]")
    assert re.fullmatch(stem + r"\((\w+-\w+)-32\)\(\1-64\)\.dek", packages[0].name)
    assert re.fullmatch(stem + r"\(Sources\)\.dek", packages[1].name)
    for package in packages:
        assert Path(f"{package}.sha256").read_text() == hashlib.sha256(
            package.read_bytes()).hexdigest()
        listed = dict(line.split("\t") for line in Path(f"{package}.txt").read_text().splitlines())
        assert set(listed) == {*ALL_OBJECTS,
                               *(file.stem for file in ROOT.glob("abstractions/*.pd"))}
        assert all(re.fullmatch(r"[^\\;]+", description) for description in listed.values())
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


@pytest.mark.skipif(sys.platform != "linux", reason="the README's command is for Linux")
def test_the_readmes_command_installs_a_clone_where_pd_looks(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("these sources are not a git checkout")
    clone, home = tmp_path / "a clone", tmp_path / "a home"
    home.mkdir()
    run("git", "clone", "-q", ROOT.as_uri(), clone)
    [command] = re.findall(r"^    (make install .*)", (ROOT / "README.md").read_text(), re.M)
    run("env", f"HOME={home}", "sh", "-c", f"{command} -j{os.cpu_count()} CFLAGS='{QUICKLY}'",
        cwd=clone)
    assert run("git", "status", "--porcelain", cwd=clone) == ""
    assert run("git", "status", "--porcelain", "--ignored", "src", cwd=clone) == ""
    shutil.rmtree(clone)
    assert_library_works(SYSTEM_PD, home)


@pytest.mark.parametrize("folder", [".", "libs"])
def test_a_project_carries_the_library(host, tmp_path, folder):
    """As docs/building.md says."""
    project = tmp_path / "a project"
    shutil.copytree(LIBRARY_PARENT / "firstorder", project / folder / "firstorder")
    [flags] = re.findall(r"\[declare (-path libs)\]", (ROOT / "docs/building.md").read_text())
    patch = use_library(Patch() if folder == "." else Declaring(flags), "firstorder/")
    (project / "piece.pd").write_text(patch.text())
    assert_measures(host, tmp_path, Patch(), "-open", str(project / "piece.pd"))


def test_an_install_holds_the_data_and_each_binary_in_each_precision(library):
    binaries = {file.name for name in BINARIES for file in binaries_of(library, name)}
    assert files_in(library / "firstorder") == data_files() | binaries


@on_linux
@pytest.mark.parametrize("precision", [0, 1])
def test_each_filter_lacks_kernels_that_only_the_others_need(library, precision):
    def kernels(name):
        """Whatever is compiled for a vector path."""
        binary = sorted(binaries_of(library, name))[precision]
        names = run("nm", "--defined-only", "--format=just-symbols", binary).split()
        return {name for name in names if re.search(r"10firstorder\d(sse2|avx|neon|scalar)", name)}

    held = {name: kernels(name) for name in ALL_OBJECTS}
    assert kernels("firstorder") ^ set().union(*held.values()) == set()
    assert all(held[one] - held[other] for one, other in itertools.permutations(OBJECTS, 2))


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

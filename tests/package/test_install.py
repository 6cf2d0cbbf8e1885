"""Every way of getting the library ends in one that works, outside the checkout."""

import hashlib
import os
import re
import shutil
import zipfile
from pathlib import Path

import pytest

import derive_constants
from consumer import assert_library_works, run, user_externals
from pdhost import BUILD, ROOT, SYSTEM_PD, version

OBJECTS = ["onepole~", "onezero~", "polezero~", "dcblock~"]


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
        assert set(listed) == {*OBJECTS, *(file.stem for file in (ROOT / "abstractions").iterdir())}
        assert listed["onepole~"] == "one-pole filter with a signal cutoff"
    binary, sources = (set(zipfile.ZipFile(package).namelist()) for package in packages)
    assert all(name.startswith("firstorder/") for name in binary | sources)
    for name in ("README.md", "LICENSE", "firstorder-meta.pd"):
        assert f"firstorder/{name}" in binary & sources
    assert {f"firstorder/{patch.name}" for patch in (ROOT / "help").iterdir()} <= binary
    assert {f"firstorder/{file.relative_to(ROOT)}" for file in ROOT.glob("src/*/*.*")} <= sources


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
    run("make", f"-j{os.cpu_count()}", cwd=clone)
    run("make", "install", f"PDLIBDIR={user_externals(tmp_path)}", cwd=clone)
    assert run("git", "status", "--porcelain", cwd=clone) == ""
    assert run("git", "status", "--porcelain", "--ignored", "src", cwd=clone) == ""
    shutil.rmtree(clone)
    assert_library_works(SYSTEM_PD, tmp_path)


@pytest.mark.parametrize("name", OBJECTS)
def test_each_binary_is_self_contained_and_exports_only_its_setup(library, name):
    binaries = [file for file in (library / "firstorder").glob(f"{name}.*") if file.suffix != ".pd"]
    assert len(binaries) == 2
    for binary in binaries:
        exported = run("nm", "-D", "--defined-only", "--format=just-symbols", binary).split()
        assert exported == [f"{name[:-1]}_tilde_setup"]
        needed = re.findall(r"NEEDED\s+(?:lib)?([\w+]+)", run("objdump", "-p", binary))
        assert set(needed) <= {"c", "m", "dl", "stdc++", "gcc_s", "ld"}
        # Pd 0.53 lacks the first, and a multi-instance libpd lacks the built-in symbols.
        imported = run("nm", "-D", "--undefined-only", "--format=just-symbols", binary).split()
        assert "gensym" in imported
        assert not [symbol for symbol in imported
                    if re.match("signal_setmultiout|s_|pd_maininstance", symbol)]


def test_the_polynomials_are_those_that_the_script_derives():
    def numbers(text):
        return re.findall(r"-?\d\.\d+(?:e[-+]?\d+)?", text)

    assert numbers(derive_constants.header()) == numbers(
        (ROOT / "src" / "math" / "polynomials.h").read_text()) != []

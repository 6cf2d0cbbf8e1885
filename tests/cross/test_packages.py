"""What can be read off the packages of `make release`."""

import hashlib
import os
import re
import shutil
import struct
import subprocess
import zipfile
from pathlib import Path

import pytest

from consumer import BINARIES, OBJECTS, data_files, files_in, run, setup_of
from make_dist import VERSION
from pdhost import BACKPORTS, BUILD, PD_055, PD_055_DOUBLE, ROOT, SYSTEM_PD

# The tags of each package, and the extensions that Pd looks for in each precision.
PACKAGES = {
    "linux-amd64": (["Linux-amd64"], ["pd_linux", "linux-amd64-64.so"]),
    "linux-arm64": (["Linux-arm64"], ["pd_linux", "linux-arm64-64.so"]),
    "linux-armv6": (["Linux-armv6", "Linux-armv7", "Linux-armv8"],
                    ["pd_linux", "linux-armv6-64.so", "linux-armv7-64.so"]),
    "windows-amd64": (["Windows-amd64"], ["dll", "windows-amd64-64.dll"]),
    "macos": (["Darwin-amd64", "Darwin-arm64"], ["d_fat", "darwin-fat-64.so"]),
}
OLDEST_MACOS = {"x86_64": "10.14", "arm64": "11.0"}
DEKEN = "/usr/share/deken/developer/deken.hy"


def llvm(tool, *words):
    return run(Path(os.environ["LLVM"]) / f"llvm-{tool}", *words)


def package_of(platform):
    if platform not in (os.environ.get("PACKAGES", "").split() or PACKAGES):
        pytest.skip(f"{platform} is not in PACKAGES")
    tags = "".join(f"({tag}-32)({tag}-64)" for tag in PACKAGES[platform][0])
    return BUILD / "packages" / f"firstorder[v{VERSION}]{tags}.dek"


def unzip(platform, folder):
    zipfile.ZipFile(package_of(platform)).extractall(folder)
    return folder / "firstorder"


def binaries(platform, folder):
    unzip(platform, folder)
    return [(name, folder / "firstorder" / f"{name}.{extension}")
            for name in BINARIES for extension in PACKAGES[platform][1]]


def exports_of(binary):
    return llvm("nm", "-D", "--defined-only", "-j", binary).split()


@pytest.mark.parametrize("platform", PACKAGES)
def test_a_package_holds_the_data_and_its_binaries(platform, tmp_path):
    found = {binary.name for _, binary in binaries(platform, tmp_path)}
    assert files_in(tmp_path) == {f"firstorder/{name}" for name in data_files() | found}


@pytest.mark.parametrize("platform", ["linux-amd64", "linux-arm64", "linux-armv6"])
def test_a_linux_binary_needs_only_glibc_2_17(platform, tmp_path):
    for name, binary in binaries(platform, tmp_path):
        headers = llvm("readelf", "-d", "-V", "-S", binary)
        assert set(re.findall(r"NEEDED.*\[(?:lib)?([\w+]+)", headers)) <= {
            "c", "m", "dl", "pthread", "ld"}
        needed = re.findall(r"Name: ([A-Z]+)_([\d.]+)", headers)
        assert {library for library, _ in needed} == {"GLIBC"}
        assert max(tuple(map(int, number.split("."))) for _, number in needed) <= (2, 17)
        assert ".symtab" not in headers and ".debug" not in headers
        assert exports_of(binary) == [setup_of(name)]
        unversioned = re.findall(r"^ +U (\w+)$", llvm("nm", "-D", "-u", binary), re.M)
        assert "gensym" in unversioned and set(unversioned) <= names_of_pd(binary)


def test_on_32_bit_arm_the_path_neon_is_made_of_neon(tmp_path):
    """A compiler that lacks it turns the vectors into scalars, and says nothing."""
    folder = unzip("linux-armv6", tmp_path)
    for name in [*OBJECTS, "firstorder"]:
        binary = folder / f"{name}.pd_linux"  # NEON has no doubles here.
        code = llvm("objdump", "-d", "--triple=armv7a", "--mattr=+neon", binary)
        products = re.findall(r"vm(?:ul|la)\.f32\s+q\d+", code)
        assert len(products) > 100, name


def names_of_pd(binary):
    if binary.stem.endswith("-64"):
        return set(exports_of(PD_055_DOUBLE.program))
    return set(exports_of(SYSTEM_PD.program)) & set(exports_of(PD_055.program))


@pytest.fixture(params=OLDEST_MACOS)
def slices(request, tmp_path):
    """One processor's part of each universal binary."""
    found = []
    for name, binary in binaries("macos", tmp_path):
        assert set(llvm("lipo", "-archs", binary).split()) == set(OLDEST_MACOS)
        llvm("lipo", "-thin", request.param, binary, "-output", tmp_path / binary.name)
        found.append((name, tmp_path / binary.name))
    return request.param, found


def test_a_macos_slice_asks_for_an_old_system_and_no_other_library(slices):
    processor, found = slices
    for _, binary in found:
        commands = llvm("objdump", "--macho", "--private-headers", binary)
        assert re.findall(r"minos (\S+)", commands) == [OLDEST_MACOS[processor]]
        assert re.findall(r"cmd LC_LOAD\w*_DYLIB\s+cmdsize \d+\s+name (\S+)", commands) == [
            "/usr/lib/libSystem.B.dylib"]


def test_each_undefined_symbol_on_macos_is_pds_or_libsystems(slices):
    for name, binary in slices[1]:
        # The linker marks what it found in libSystem, and leaves all else to be looked up.
        lines = llvm("nm", "-m", "-u", binary).splitlines()
        others = {re.search(r"external _(\S+)", line)[1]
                  for line in lines if not line.endswith("(from libSystem)")}
        assert "gensym" in others and others <= names_of_pd(binary)
        # The linker's libSystem is a recent one. This, which libc++ may call, came with 10.15.
        assert slices[0] == "arm64" or not any("_aligned_alloc" in line for line in lines)
        # Zig cannot hide its libc++'s operators new and delete, which are weak.
        trie = llvm("objdump", "--macho", "--exports-trie", binary)
        exported = re.findall(r"^0x\w+ +_(\S+)", trie, re.M)
        assert [symbol for symbol in exported
                if not re.match("_Z[nd][wal]|_?_mh_|__dso_handle", symbol)] == [setup_of(name)]


@pytest.mark.parametrize("slices", ["arm64"], indirect=True)
def test_the_signature_on_arm64_covers_every_page(slices):
    for _, binary in slices[1]:
        data = binary.read_bytes()
        start = int(re.search(r"LC_CODE_SIGNATURE\s+cmdsize \d+\s+dataoff (\d+)",
                              llvm("objdump", "--macho", "--private-headers", binary))[1])
        magic, _, _, slot, offset = struct.unpack_from(">5I", data, start)
        assert (magic, slot) == (0xfade0cc0, 0)  # an embedded signature, its code directory first
        directory = start + offset
        magic, _, _, flags, hashes, _, _, pages, limit, size, kind, _, page_bits = (
            struct.unpack_from(">9I4B", data, directory))
        assert (magic, flags & 2, size, kind) == (0xfade0c02, 2, 32, 2)  # ad hoc, SHA-256
        assert limit == start and pages == -(-limit >> page_bits)
        assert data[directory + hashes:][:32 * pages] == b"".join(
            hashlib.sha256(data[:limit][page << page_bits:(page + 1) << page_bits]).digest()
            for page in range(pages))


@pytest.fixture
def deken(tmp_path):
    if not Path(os.environ["HY"]).exists():
        pytest.skip("no Hy to run deken with")

    def call(*words):
        done = subprocess.run(
            [os.environ["HY"], "-B", DEKEN, *map(str, words)], cwd=tmp_path, text=True,
            capture_output=True, stdin=subprocess.DEVNULL,
            env={"HOME": str(tmp_path), "PYTHONPATH": "/usr/lib/python3/dist-packages"})
        assert done.returncode == 0, done.stderr
    return call


@pytest.mark.parametrize("platform", PACKAGES)
def test_deken_would_make_the_same_package(platform, deken, tmp_path):
    """It reads the tags off the binaries, and the version off the meta patch."""
    ours, folder = package_of(platform), unzip(platform, tmp_path)
    if platform == "macos":  # deken 0.9 takes every .so for Linux's.
        shutil.copy(folder / "onepole~.darwin-fat-64.so", folder / "double.d_fat")
    deken("package", "--output-dir", tmp_path, folder)
    [its] = tmp_path.glob("*.dek")
    # It knows only of the oldest Arm that a binary runs on.
    assert its.name == re.sub(r"\(Linux-armv[78]-\d+\)", "", ours.name)

    def objects(package):
        return {line.split("\t")[0] for line in Path(f"{package}.txt").read_text().splitlines()}

    assert objects(its) - {"0-overview"} == objects(ours)  # It takes each help page for an object.
    deken("verify", "--ignore-missing-gpg", ours)


@pytest.mark.parametrize("platform, system, processor", [
    ("linux-amd64", "Linux", "amd64"), ("linux-arm64", "Linux", "arm64"),
    *(("linux-armv6", "Linux", f"armv{number}") for number in (6, 7, 8)),
    ("windows-amd64", "Windows", "amd64"), ("macos", "Darwin", "amd64"),
    ("macos", "Darwin", "arm64")])
@pytest.mark.parametrize("floatsize", [32, 64])
def test_pds_deken_offers_each_platform_its_package_alone(platform, system, processor, floatsize):
    def is_offered(package):
        return run("tclsh", ROOT / "tests/cross/deken_offers.tcl",
                   BACKPORTS / "lib/puredata/tcl/pd_deken.tcl", package.name, system, processor,
                   floatsize).split() == ["1"]

    ours = package_of(platform)
    assert list(filter(is_offered, (BUILD / "packages").glob("*.dek"))) == [ours]

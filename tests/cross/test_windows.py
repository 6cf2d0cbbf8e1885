"""What is peculiar to Windows, in the DLLs of either toolchain."""

import re

import pytest

from consumer import ALL_OBJECTS, BINARIES, OBJECTS, run, setup_of
from pdhost import LIBRARY_PARENT, printed
from pdpatch import Patch

INSTALLED = LIBRARY_PARENT / "firstorder"
OBJDUMP = "x86_64-w64-mingw32-objdump"


@pytest.mark.parametrize("name", BINARIES)
def test_a_dll_needs_only_pd_and_the_system(name):
    dlls = list(INSTALLED.glob(f"{name}.*dll"))
    assert dlls
    for dll in dlls:
        headers = run(OBJDUMP, "-p", dll)
        needed = {name for name in re.findall(r"DLL Name: (\S+)", headers)
                  if not re.fullmatch(r"KERNEL32\.dll|msvcrt\.dll|api-ms-win-crt-.*", name)}
        assert needed == {"pd64.dll" if dll.stem.endswith("-64") else "pd.dll"}
        exports = headers.split("[Ordinal/Name Pointer] Table")[1].split("\n\n")[0]
        assert re.findall(r"\] (\w+)", exports) == [setup_of(name)]


def test_no_avx_move_of_gccs_counts_on_an_aligned_stack():
    """Not for the package, whose compiler realigns the stack."""
    code = run(OBJDUMP, "-d", "--no-show-raw-insn", INSTALLED / "onepole~.dll")
    assert re.search(r"vmovup[sd] .*%ymm", code)
    assert not re.search(r"vmov(ap[sd]|dqa) (?=.*%ymm).*\(", code)


def test_the_library_loads_at_once(host):
    patch = Patch()
    for name in ALL_OBJECTS:
        patch.obj(f"firstorder/{name}")
    for name in OBJECTS:
        box = patch.obj(f"{name} 15000")
        patch.send(0, "response 15000", box)
        patch.obj("print answer", (box, 1))
    console = host.run(patch, 64, options=["-lib", "firstorder"])
    assert len(console) == 4, console
    assert [float(words[2]) for words in printed(console, "answer")] == pytest.approx(
        [-3.0103] * 4, abs=1e-4)

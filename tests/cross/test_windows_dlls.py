"""What can be read off the Windows binaries without a Pd to load them."""

import re

import pytest

from consumer import run
from pdhost import BUILD

INSTALLED = BUILD / "cross" / "windows" / "lib" / "firstorder"
OBJDUMP = "x86_64-w64-mingw32-objdump"


@pytest.mark.parametrize("name", ["onepole", "onezero", "polezero", "dcblock"])
@pytest.mark.parametrize("extension, pd", [("dll", "pd.dll"), ("windows-amd64-64.dll", "pd64.dll")])
def test_a_dll_needs_only_pd_and_the_system(name, extension, pd):
    headers = run(OBJDUMP, "-p", INSTALLED / f"{name}~.{extension}")
    assert set(re.findall(r"DLL Name: (\S+)", headers)) == {pd, "KERNEL32.dll", "msvcrt.dll"}
    exports = headers.split("[Ordinal/Name Pointer] Table")[1].split("\n\n")[0]
    assert re.findall(r"\] (\w+)", exports) == [f"{name}_tilde_setup"]


@pytest.mark.parametrize("extension", ["dll", "windows-amd64-64.dll"])
def test_no_avx_move_counts_on_an_aligned_stack(extension):
    code = run(OBJDUMP, "-d", "--no-show-raw-insn", INSTALLED / f"onepole~.{extension}")
    assert re.search(r"vmovup[sd] .*%[yz]mm", code)
    assert not re.search(r"vmov(ap[sd]|dqa\d*) (?=.*%[yz]mm).*\(", code)

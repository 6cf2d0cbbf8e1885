"""<firstorder/inline.h> on the processor of a Daisy. gcc links no C++ library."""

import subprocess

import numpy as np

from consumer import run
from pdhost import ROOT
from rig import noise
from theory import Design, controls, render

HERE = ROOT / "tests" / "cross"
GCC = ["arm-none-eabi-gcc", "-mcpu=cortex-m7", "-mfpu=fpv5-d16", "-mfloat-abi=hard", "-std=c++17",
       "-O2", "-Wall", "-Wextra", "-Werror", "-fno-exceptions", "-fno-rtti", f"-I{ROOT}/include",
       HERE / "cortex_m7.cpp"]


def test_one_lowpass_adds_under_8_kb(tmp_path):
    run(*GCC, "-nostartfiles", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections",
        "-Wl,--entry=lowpass", "-lm", "-o", tmp_path / "alone")
    size = int(run("arm-none-eabi-size", tmp_path / "alone").splitlines()[1].split()[3])
    print(f"one lowpass: {size} bytes")
    assert 100 < size < 8000


def test_it_follows_the_equations_fixed_and_modulated(tmp_path):
    run(*GCC, HERE / "cortex_m7_reset.s", "--specs=rdimon.specs", "-Wl,--section-start=.vectors=0",
        "-lm", "-o", tmp_path / "program")
    lowpass, x = Design("onepole~", "lowpass"), noise(1, 4000)
    x[[500, 1500, 1501]] = np.nan, np.inf, -3e38
    cutoff = np.concatenate([np.full(1000, 1000), controls(lowpass, 2, 3000, 48000)])
    is_new = np.diff(cutoff, prepend=1000) != 0
    np.stack([x, np.where(is_new, cutoff, -1)], 1).astype(np.float32).tofile(tmp_path / "in")
    subprocess.run(["qemu-system-arm", "-M", "mps2-an500", "-display", "none", "-nic", "none",
                    "-semihosting", "-kernel", "program"], cwd=tmp_path, check=True, timeout=60)
    y = np.fromfile(tmp_path / "out", np.float32)
    assert np.abs(y - render(lowpass, x, cutoff, rate=48000)).max() < 2e-6

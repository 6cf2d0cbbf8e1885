"""Estimate the NEON scan beside the loop of [lop~] with llvm-mca, and print a Markdown table.

Only the inner loops count, on LLVM's models of the processors. It is an estimate, not a timing.
"""

import re
import subprocess

from pdhost import ROOT

MCA = "llvm-mca-19"
COMPILERS = {"GCC": ["aarch64-linux-gnu-g++"], "Clang": ["clang++", "--target=aarch64-linux-gnu"]}
PROCESSORS = ("apple-m1", "neoverse-n1", "cortex-a72", "cortex-a53")
KERNELS = {"onepole~": "FittedExact", "dcblock~": "FittedBilinear"}
SAMPLES_A_PACK = 16
ITERATIONS = 200


def assembly(compiler: list[str]) -> str:
    return subprocess.check_output(
        [*compiler, "-std=c++17", "-O2", "-fno-math-errno", "-ffp-contract=fast", "-Iinclude",
         "-Isrc", "-S", "-o-", "tests/bench/neon_loops.cpp"], cwd=ROOT, text=True)


def instructions(text: str) -> list[str]:
    return re.findall(r"^\t([a-z][^/\n]*)", text, re.M)


def inner_loop(code: str, function: str, marker: str) -> list[str]:
    """The shortest run from a label to a branch back to it that holds the marker instruction."""
    body = re.findall(rf"^_Z\w*{function}\w*:.*?\.cfi_endproc", code, re.M | re.S)[0]
    loops = [loop for label in re.findall(r"^(\.L\w+):", body, re.M)
             for loop in re.findall(rf"^{label}:.*?\t(?:b|cb|tb)[^\n]*{label}$", body, re.M | re.S)]
    if not any(marker in loop for loop in loops):  # Clang may enter its loop from the end.
        loops = re.findall(r"^\.LBB\w+:(?:(?!\n\.LBB).)*", body, re.M | re.S)
    return instructions(min((loop for loop in loops if marker in loop), key=len))


def cycles(loop: list[str], processor: str) -> float:
    report = subprocess.check_output(
        [MCA, "-mtriple=aarch64", f"-mcpu={processor}", f"-iterations={ITERATIONS}"],
        input="\n".join(loop), text=True, stderr=subprocess.DEVNULL)
    return int(re.findall(r"Total Cycles: +(\d+)", report)[0]) / ITERATIONS


def main() -> None:
    print("\nNEON, modulated, estimated by llvm-mca: speed over `lop~`\n")
    print("| Object | Compiler | " + " | ".join(PROCESSORS) + " | Stack accesses | `tbl` |")
    print("|---|---" + "|--:" * (len(PROCESSORS) + 2) + "|")
    code = {name: assembly(compiler) for name, compiler in COMPILERS.items()}
    # Clang's has no branches, which llvm-mca could not follow, and is the quicker peer.
    peer = inner_loop(code["Clang"], "3lop", "fmadd")
    for name, function in KERNELS.items():
        for compiler, text in code.items():
            loop = inner_loop(text, function, "fdiv")
            ratios = [cycles(peer, cpu) * SAMPLES_A_PACK / cycles(loop, cpu) for cpu in PROCESSORS]
            counts = [sum(word in line for line in loop) for word in ("[sp", "tbl")]
            cells = [*(f"{ratio:.2f}" for ratio in ratios), *map(str, counts)]
            print(f"| `{name}` | {compiler} | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()

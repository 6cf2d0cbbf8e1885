"""Time the abstractions inside real Pd, and print Markdown tables.

Usage: abstractions.py [running | making]
"""

import sys

from in_pd import LOP, PATH
from pdhost import NEWEST_PD, ROOT, printed
from pdpatch import Patch
from timing import Load, Row, measure

COPIES, PEERS = 50, 200
# The box, and whether a signal moves its first control.
RUNNING = [("tunedstring~", False), ("tunedstring~", True), ("smoother~", False),
           ("smoother~ 10 500", False), ("oneeuro~", False), ("anglesmoother~", False),
           ("anglesmoother~", True), ("rmsfollow~", False), ("peakfollow~", False),
           ("crossover1~", False), ("damping~", False), ("damping~", True)]
FEW, MANY = 64, 512
TRIES = 3


def print_running() -> None:
    print(f"\n| Abstraction | Controls | ns a sample | Cost in fixed `[lop~]`, path {PATH} |")
    print("|---|---|--:|--:|")
    for box, moves in RUNNING:
        ours, peer = measure(Row(box, Load(f"firstorder/{box}", moves, COPIES),
                                 Load(LOP, False, PEERS), simd=PATH))
        print(f"| `{box}` | {'moving' if moves else 'still'} | {ours:.1f} | {ours / peer:.1f} |",
              flush=True)


def milliseconds_to_make(box: str, copies: int) -> float:
    """Under [clone], with DSP on, up to the end of their loadbang."""
    name, *arguments = box.split()
    patch = Patch()
    patch.obj(f"firstorder/{box}")  # so that the externals are loaded
    patch.subpatch("voices", Patch())
    steps = patch.obj("t b b b", patch.at(64))
    patch.msg(f"; pd-voices obj 0 0 clone -x firstorder/{name} {copies} {' '.join(arguments)},"
              " loadbang", (steps, 1))
    patch.obj("print ms", patch.obj("realtime", (steps, 2), steps))
    console = NEWEST_PD.run(patch, 64)
    if len(console) != 1:
        raise RuntimeError("\n".join(console))
    return float(printed(console, "ms")[0][0])


def print_making() -> None:
    print(f"\n| Abstraction | ms to make {FEW} | ms to make {MANY} | Time for each, as a ratio |")
    print("|---|--:|--:|--:|")
    names = sorted(file.stem for file in (ROOT / "abstractions").glob("*.pd"))
    for box in [*names, "smoother~ 10 500", "crossover1~ 800 passive"]:
        few, many = (min(milliseconds_to_make(box, copies) for _ in range(TRIES))
                     for copies in (FEW, MANY))
        print(f"| `{box}` | {few:.0f} | {many:.0f} | {many / MANY / (few / FEW):.2f} |", flush=True)


def main() -> None:
    tables = {"running": print_running, "making": print_making}
    for name in sys.argv[1:] or tables:
        tables[name]()


if __name__ == "__main__":
    main()

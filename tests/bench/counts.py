"""Count what one block of one filter costs, under Valgrind. Prints Markdown.

Unlike times, these counts are the same on any processor that takes the same vector path.
"""

import re
from dataclasses import replace

from pdhost import NEWEST_PD
from timing import Load, loaded_patch

COPIES = 1000  # so that none is still in the cache when its turn comes again
BLOCKS = 50
CALLGRIND = ("valgrind", "--tool=callgrind", "--cache-sim=yes", "--D1=32768,8,64",
             "--toggle-collect=dsp_tick", "--callgrind-out-file=callgrind.out")


def totals(load: Load, blocks: int) -> list[int]:
    patch = loaded_patch(load, 64, 0)
    patch.send(0, "; turn 0")
    console = "\n".join(replace(NEWEST_PD, launcher=CALLGRIND).run(patch, 64 * blocks))
    return [int(re.findall(rf"{label}: +([\d,]+)", console)[0].replace(",", ""))
            for label in ("I +refs", "D1 +misses")]


def main() -> None:
    print("\n| One block | Instructions | Missed cache lines |\n|---|--:|--:|")
    for name, modulated in (("onepole~", True), ("dcblock~", True), ("dcblock~", False)):
        load = Load(f"firstorder/{name}", modulated, COPIES)
        instructions, misses = ((long - short) / (BLOCKS * COPIES) for short, long
                                in zip(totals(load, 2), totals(load, 2 + BLOCKS)))
        kind = "modulated" if modulated else "fixed"
        print(f"| `{name}`, {kind} | {instructions:.0f} | {misses:.1f} |", flush=True)


if __name__ == "__main__":
    main()

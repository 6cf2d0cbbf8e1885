"""Times copies of an object inside real Pd, in turn with a peer."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from pdhost import LIBRARY_PARENT, NEWEST_PD, Host, printed
from pdpatch import Patch

ROUNDS = 9
LAPS = 20
SAMPLES_A_LAP = 1_000_000  # over all copies and channels, at block 64
WARM_UP = 640
EXTRA = Path("/usr/lib/pd/extra")


@dataclass(frozen=True)
class Load:
    """Copies of one object, side by side on the same noise."""

    box: str
    modulated: bool
    copies: int
    channels: int = 1
    cutoffs: int = 1  # how many different ones the copies or their channels are given
    tail: bool = False  # the noise stops early on
    library: Path = LIBRARY_PARENT


@dataclass(frozen=True)
class Row:
    name: str
    ours: Load
    peer: Load
    block: int = 64
    host: Host = NEWEST_PD
    simd: str = ""


def loaded_patch(load: Load, block: int) -> Patch:
    patch = Patch()
    patch.obj(f"block~ {block}")
    source = patch.obj("noise~")
    wobble = patch.obj("*~ 2000", patch.obj("osc~ 313"))
    cutoffs = [patch.obj(f"+~ {2500 + 10 * index}", wobble)
               for index in range(load.cutoffs if load.modulated else 1)]
    if load.tail:
        source = patch.obj("*~ 1", source)
        patch.send(WARM_UP, "0", (source, 1))
    if load.channels > 1:
        source = patch.obj(f"snake~ in {load.channels}", *[source] * load.channels)
        cutoffs = [patch.obj(f"snake~ in {len(cutoffs)}", *cutoffs)] if load.modulated else cutoffs
    for copy in range(load.copies):
        patch.obj(load.box, source, cutoffs[copy % len(cutoffs)] if load.modulated else None)
    return patch


def milliseconds(row: Row, load: Load, samples: int) -> float:
    """The best of several laps, so that one lap free of other work on the machine is enough."""
    patch = Patch()
    patch.subpatch("load", loaded_patch(load, row.block))
    lap = patch.obj("t b b", patch.obj(f"metro {samples} 1 samp", patch.at(WARM_UP)))
    patch.obj("print ms", patch.obj("realtime", lap, (lap, 1)))
    console = row.host.run(patch, WARM_UP + samples * LAPS, path=load.library,
                           env={"FIRSTORDER_SIMD": row.simd}, options=["-path", str(EXTRA)])
    faults = [line for line in console if re.search("error|couldn't|not available", line)]
    if faults:
        raise LookupError(faults[0])
    return min(float(lap[0]) for lap in printed(console, "ms")[1:])


def measure(row: Row, rounds: int = ROUNDS) -> list[float]:
    """Nanoseconds a sample and channel, ours and the peer's, less the same patch without them."""
    work = SAMPLES_A_LAP // (1 if row.block >= 16 else 3)
    samples = work // (row.ours.copies * row.ours.channels) // 64 * 64
    loads = [row.ours, row.peer, replace(row.ours, copies=0), replace(row.peer, copies=0)]
    times = [[milliseconds(row, load, samples) for load in loads] for _ in range(rounds)]
    best = [min(of_one_load) for of_one_load in zip(*times)]
    return [(best[i] - best[i + 2]) * 1e6 / (samples * load.copies * load.channels)
            for i, load in enumerate(loads[:2])]

"""Time the shipped binaries inside real Pd, each beside a peer, and print a Markdown table.

Usage: in_pd.py [a regular expression for the rows to run]
"""

import platform
import re
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from pdhost import NEWEST_PD, PD_055_DOUBLE, SYSTEM_PD, Host, printed
from pdpatch import Patch

ROUNDS = 15
LAPS = 10
SAMPLES_A_LAP = 4_000_000  # over all copies and channels, at block 64
WARM_UP = 6400
CYCLONE = Path("/usr/lib/pd/extra/cyclone")


@dataclass(frozen=True)
class Load:
    """Copies of one object, side by side on the same noise."""

    box: str
    modulated: bool = False
    copies: int = 200
    channels: int = 1
    tail: bool = False  # the noise stops early on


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
    cutoff = patch.obj("+~ 2500", patch.obj("*~ 2000", patch.obj("osc~ 313")))
    if load.tail:
        source = patch.obj("*~ 1", source)
        patch.send(WARM_UP, "0", (source, 1))
    if load.channels > 1:
        source = patch.obj(f"snake~ in {load.channels}", *[source] * load.channels)
    for _ in range(load.copies):
        patch.obj(load.box, source, cutoff if load.modulated else None)
    return patch


def milliseconds(row: Row, load: Load, samples: int) -> float:
    """The best of several laps, so that one lap free of other work on the machine is enough."""
    patch = Patch()
    patch.subpatch("load", loaded_patch(load, row.block))
    lap = patch.obj("t b b", patch.obj(f"metro {samples} 1 samp", patch.at(WARM_UP)))
    patch.obj("print ms", patch.obj("realtime", lap, (lap, 1)))
    console = row.host.run(patch, WARM_UP + samples * LAPS, env={"FIRSTORDER_SIMD": row.simd},
                           options=["-path", str(CYCLONE.parent)])
    faults = [line for line in console if re.search("error|couldn't|not available", line)]
    if faults:
        raise LookupError(faults[0])
    return min(float(lap[0]) for lap in printed(console, "ms")[1:])


def measure(row: Row) -> list[float]:
    """Nanoseconds a sample and channel, ours and the peer's, less the same patch without them."""
    work = SAMPLES_A_LAP // (1 if row.block >= 16 else 4)
    samples = work // (row.ours.copies * row.ours.channels) // 64 * 64
    loads = [row.ours, row.peer, replace(row.ours, copies=0), replace(row.peer, copies=0)]
    rounds = [[milliseconds(row, load, samples) for load in loads] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds)]
    return [(best[i] - best[i + 2]) * 1e6 / (samples * load.copies * load.channels)
            for i, load in enumerate(loads[:2])]


def versus(box: str, modulated: bool, peer: str = "lop~ 1000", *, note: str = "", block: int = 64,
           host: Host = NEWEST_PD, simd: str = "", copies: int = 200, channels: int = 1,
           tail: bool = False) -> Row:
    prefix = "" if "/" in box or box.startswith("*~") else "firstorder/"
    notes = [f"`{box}`", "modulated" if modulated else "fixed", note, simd,
             f"{channels} channels" if channels > 1 else "",
             f"block {block}" if block != 64 else ""]
    peer_modulated = modulated and host is not SYSTEM_PD  # 0.53's [lop~] takes no signal
    return Row(", ".join(filter(None, notes)),
               Load(prefix + box, modulated, copies, channels, tail),
               Load(peer, peer_modulated, copies * channels, tail=tail), block, host, simd)


def rows() -> list[Row]:
    hip = "hip~ 5"
    return [
        *(versus(box, True) for box in (
            "onepole~", "onepole~ chamberlin", "onepole~ puckette", "onezero~ highpass",
            "polezero~", "polezero~ highpass", "dcblock~")),
        *(versus(box, False) for box in ("onepole~", "polezero~", "onezero~")),
        versus("dcblock~", False, hip),
        versus("onepole~", True, block=1),
        versus("dcblock~", False, hip, block=1),
        versus("dcblock~", False, hip, block=1, copies=12, channels=16),
        *(versus("onepole~", modulated, simd=simd) for modulated in (True, False)
          for simd in ("avx2", "sse2", "scalar")),
        *(versus(box, True) for box in (
            "onepole~ highpass", "onepole~ complement", "polezero~ allpass", "polezero~ lossless",
            "polezero~ lowshelf 300 6", "polezero~ highshelf 300 6", "onepole~ tau",
            "onepole~ t60", "onepole~ coef", "onepole~ stages 8", "polezero~ stages 8")),
        *(versus("onepole~", True, block=block) for block in (4, 16)),
        versus("dcblock~", False, hip, block=1, copies=12, channels=12),
        versus("dcblock~", False, hip, block=4, copies=12, channels=16),
        versus("onepole~ 1", False, "lop~ 1", note="decaying tail", tail=True),
        *(versus("onepole~", modulated, note=note, host=host) for modulated in (True, False)
          for note, host in (("Pd 0.53", SYSTEM_PD), ("double-precision Pd", PD_055_DOUBLE))),
        *(versus("onepole~", True, copies=2, channels=channels) for channels in (16, 160)),
        *(versus("onepole~", True, note=f"{copies} objects", copies=copies)
          for copies in (100, 1000)),
        versus("cyclone/onepole~ 1000", True),
        versus("*~ 0.5", False),
    ]


def processor() -> str:
    info = Path("/proc/cpuinfo")
    names = re.findall(r"model name\s*: (.*)", info.read_text()) if info.exists() else []
    return str(names[0]) if names else platform.machine()


def main() -> None:
    print(f"\nIn Pd ({NEWEST_PD.name}) on {processor()}, ns a sample, best of {ROUNDS}:\n")
    print("| Case | ns | Peer | Peer's ns | Speed over peer |\n|---|--:|---|--:|--:|")
    for row in rows():
        if not re.search(" ".join(sys.argv[1:]), row.name):
            continue
        try:
            ours, peer = measure(row)
        except (LookupError, FileNotFoundError) as reason:
            print(f"| {row.name} | skipped: {reason} | | | |")
            continue
        kind = "modulated" if row.peer.modulated else "fixed"
        print(f"| {row.name} | {ours:.2f} | `{row.peer.box.split()[0]}` {kind} | {peer:.2f} "
              f"| {peer / ours:.2f}× |", flush=True)


if __name__ == "__main__":
    main()

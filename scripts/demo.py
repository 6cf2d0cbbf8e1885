"""Run the objects in real Pd: render a sweep, and measure each cutoff beside [lop~].

Usage: demo.py [--open], which then opens the overview patch.
"""

import subprocess
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "harness"))
from pdhost import BUILD, LIBRARY_PARENT, SYSTEM_PD, printed
from pdpatch import Patch

RATE = 44100
SWEEP_SECONDS = 6
CUTOFFS = (100, 1000, 5000, 10000)
FILTERS = ("lop~", "firstorder/onepole~ puckette", "firstorder/onepole~ chamberlin",
           "firstorder/onepole~ exact", "firstorder/onepole~ exact stages 8",
           "firstorder/onezero~ highpass", "firstorder/polezero~", "firstorder/dcblock~")


def run(patch: Patch, samples: int) -> list[str]:
    console = SYSTEM_PD.run(patch, samples, rate=RATE)
    if any("error" in line or "couldn't" in line for line in console):
        sys.exit("Pd reported:\n" + "\n".join(console))
    return console


def render_sweep() -> None:
    """A sawtooth whose cutoff wobbles ever faster, from 1 Hz up to 2 kHz."""
    file = BUILD / "demo" / "sweep.wav"
    file.parent.mkdir(parents=True, exist_ok=True)
    length = SWEEP_SECONDS * RATE
    patch = Patch()
    patch.obj(f"array define sweep {length}")
    progress = patch.obj(f"phasor~ {1 / SWEEP_SECONDS}")
    wobble = patch.obj("osc~", patch.obj("expr~ pow(2000, $v1)", progress))
    cutoff = patch.obj("expr~ 800 * pow(2, 3 * $v1)", wobble)
    saw = patch.obj("-~ 0.5", patch.obj("phasor~ 110"))
    recorder = patch.obj("tabwrite~ sweep",
                         patch.obj("firstorder/onepole~ stages 2", saw, cutoff))
    patch.connect(patch.at(0), recorder)
    path = str(file).replace(" ", "\\ ")
    patch.send(length, f"write -wave {path} sweep", patch.obj("soundfiler"))
    run(patch, length)
    print(f"\nAn audio-rate cutoff sweep: {file}")


def measure_cutoffs() -> None:
    patch = Patch()
    for row, box in enumerate(FILTERS):
        for hz in CUTOFFS:
            check = patch.obj(f"firstorder/cutoffcheck~ back{row}-{hz} {hz}")
            patch.obj(f"throw~ back{row}-{hz}", patch.obj(f"{box} {hz}", check))
            patch.obj(f"print lost{row}-{hz}", (check, 1))
    console = run(patch, RATE)
    print(f"\nAttenuation at the cutoff in dB, measured in Pd at {RATE} Hz. It should be 3.0103.\n")
    print(" " * 28 + "".join(f"{hz:>7} Hz" for hz in CUTOFFS))
    for row, box in enumerate(FILTERS):
        losses = [float(printed(console, f"lost{row}-{hz}")[-1][0]) for hz in CUTOFFS]
        name = f"[{box.removeprefix('firstorder/')}]"
        print(f"{name:<28}" + "".join(f"{abs(loss):>10.4f}" for loss in losses))


def main() -> None:
    render_sweep()
    measure_cutoffs()
    overview = LIBRARY_PARENT / "firstorder" / "0-overview-help.pd"
    if "--open" in sys.argv[1:]:
        print(f"\nOpening {overview}")
        subprocess.Popen([str(SYSTEM_PD.program), "-open", str(overview)], start_new_session=True,
                         stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    else:
        print(f"\nWith a display, go on with: pd {overview}")


if __name__ == "__main__":
    main()

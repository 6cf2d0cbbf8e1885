"""Draw the plots of docs/methods.md from the output of the built objects in real Pd."""

import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "harness"))
from pdhost import ROOT, SYSTEM_PD
from pdpatch import Patch

Curve = NDArray[np.float64]

RATE = 44100
LENGTH = 16384
PICTURES = ROOT / "docs"
HZ = np.geomspace(20, 20000, 120)
TICKS = [20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000]
METHODS = {"exact": "firstorder/onepole~", "chamberlin": "firstorder/onepole~ chamberlin",
           "puckette": "firstorder/onepole~ puckette", "lop~": "lop~"}
HIGHPASSES = {"onepole~ highpass": "firstorder/onepole~ highpass",
              "onepole~ complement": "firstorder/onepole~ complement",
              "onezero~ highpass": "firstorder/onezero~ highpass",
              "polezero~ highpass": "firstorder/polezero~ highpass"}


def impulse_responses(boxes: Sequence[str]) -> list[Curve]:
    patch = Patch()
    one = patch.obj("sig~ 1")
    impulse = patch.obj("rzero~ 1", one)
    writer = patch.obj("soundfiler")
    with tempfile.TemporaryDirectory() as folder:
        for index, box in enumerate(boxes):
            patch.obj(f"array define out{index} {LENGTH}")
            patch.connect(patch.at(0), patch.obj(f"tabwrite~ out{index}", patch.obj(box, impulse)))
            patch.send(LENGTH, f"write -nextstep -big -bytes 4 {folder}/{index}.snd out{index}",
                       writer)
        SYSTEM_PD.run(patch, LENGTH, rate=RATE)
        files = [(Path(folder) / f"{index}.snd").read_bytes() for index in range(len(boxes))]
    return [np.frombuffer(file[-4 * LENGTH:], ">f4").astype(np.float64) for file in files]


def gain_db(impulse_response: Curve, hz: float) -> float:
    gain = np.exp(-2j * np.pi * hz / RATE * np.arange(LENGTH)) @ impulse_response
    return float(20 * np.log10(abs(gain)))


def save(name: str, x_label: str, y_label: str) -> None:
    plt.title(f"Recorded in Pd at a sample rate of {RATE / 1000:g} kHz", fontsize="medium")
    plt.xticks(TICKS, [str(hz) for hz in TICKS])
    plt.xlabel(x_label)
    plt.ylabel(y_label)
    plt.grid(color="#dddddd")
    plt.legend()
    plt.savefig(PICTURES / name, dpi=90, bbox_inches="tight", metadata={"Software": None})


def plot_loss_at_cutoff() -> None:
    plt.figure(figsize=(8, 3.6))
    for label, box in METHODS.items():
        responses = impulse_responses([f"{box} {hz}" for hz in HZ])
        losses = [-gain_db(response, hz) for response, hz in zip(responses, HZ)]
        plt.semilogx(HZ, losses, "k:" if box == "lop~" else "-", label=label)
    plt.axhspan(3.0103 * 0.97, 3.0103 * 1.03, color="#eeeeee", label="3.01 dB ± 3 %")
    save("loss-at-cutoff.png", "cutoff (Hz)", "attenuation at the cutoff (dB)")


def plot_highpasses() -> None:
    plt.figure(figsize=(8, 3.6))
    responses = impulse_responses([f"{box} 2000" for box in HIGHPASSES.values()])
    for label, response in zip(HIGHPASSES, responses):
        plt.semilogx(HZ, [gain_db(response, hz) for hz in HZ], label=label)
    plt.ylim(-24, 2)
    save("highpasses.png", "frequency (Hz), with the cutoff at 2000 Hz", "gain (dB)")


def main() -> None:
    plt.switch_backend("agg")
    plot_loss_at_cutoff()
    plot_highpasses()


if __name__ == "__main__":
    main()

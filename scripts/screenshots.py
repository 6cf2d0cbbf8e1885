"""Photograph patches, and each of their subpatches, in Pd's GUI. Needs a display.

Usage: screenshots.py FOLDER PATCH...
"""

import re
import subprocess
import sys
import time
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "harness"))
from pdhost import LIBRARY_PARENT, NEWEST_PD

SETTLE_SECONDS = 1.5


def subpatch_names(patch: Path) -> list[str]:
    return sorted(set(re.findall(r"^#X restore \d+ \d+ pd ([\w-]+);", patch.read_text(), re.M)))


def photograph(title: str, picture: Path) -> None:
    window = subprocess.check_output(["xdotool", "search", "--sync", "--onlyvisible", "--name",
                                      f"^{re.escape(title)} "], text=True, timeout=30).split()[0]
    subprocess.run(["xdotool", "windowraise", window], check=True)
    time.sleep(0.3)
    subprocess.run(["import", "-window", window, "-strip", str(picture)], check=True)


def photograph_patch(patch: Path, folder: Path) -> None:
    subpatches = subpatch_names(patch)
    messages = "; ".join(["pd dsp 1", *(f"pd-{name} vis 1" for name in subpatches)])
    with subprocess.Popen([str(NEWEST_PD.program), "-noprefs", "-nosound", "-nomidi", "-nrt",
                           "-stderr", "-path", str(LIBRARY_PARENT), "-open", str(patch),
                           "-send", messages]) as pd:
        try:
            time.sleep(SETTLE_SECONDS)
            for name in subpatches:
                photograph(name, folder / f"{patch.stem}.{name}.png")
            photograph(patch.name, folder / f"{patch.stem}.png")
        finally:
            pd.terminate()
    time.sleep(0.3)  # for its windows to close


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for patch in sys.argv[2:]:
        photograph_patch(Path(patch).resolve(), folder)


if __name__ == "__main__":
    main()

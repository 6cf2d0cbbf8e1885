"""Pack an installed library, and the sources, as deken expects them.

Usage: make_dist.py INSTALLED_FOLDER OUTPUT_FOLDER PLATFORM, such as Linux-amd64
"""

import hashlib
import re
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path

from pdhost import ROOT, version

SOURCES = ("CMakeLists.txt", "LICENSE", "Makefile", "README.md", "firstorder-meta.pd", "setup.cfg",
           ".clang-format", ".clang-tidy", "abstractions", "docs", "help", "include", "scripts",
           "src", "tests")


def object_list() -> str:
    """Each object with the line beside the title of its help patch."""
    lines = []
    for patch in sorted((ROOT / "help").glob("*-help.pd")):
        [title, *_] = re.findall(r"^#X text \d+ \d+ - (.*?)(?:, f \d+)?;$", patch.read_text(), re.M)
        description = title.replace(r" \,", ",")
        lines.append(f"{patch.name.removesuffix('-help.pd')}\t{description}\n")
    return "".join(lines)


def write_package(package: Path, root: Path, files: Iterable[Path]) -> None:
    with zipfile.ZipFile(package, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(files):
            if file.is_file() and "__pycache__" not in file.parts:
                archive.write(file, Path("firstorder") / file.relative_to(root))
    Path(f"{package}.sha256").write_text(hashlib.sha256(package.read_bytes()).hexdigest())
    Path(f"{package}.txt").write_text(object_list())
    print(package)


def main() -> None:
    installed, output, platform = Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3]
    output.mkdir(parents=True, exist_ok=True)
    stem = f"firstorder[v{version()}]"
    write_package(output / f"{stem}({platform}-32)({platform}-64).dek", installed,
                  installed.iterdir())
    write_package(output / f"{stem}(Sources).dek", ROOT,
                  (file for name in SOURCES for file in [ROOT / name, *(ROOT / name).rglob("*")]))


if __name__ == "__main__":
    main()

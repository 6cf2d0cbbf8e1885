"""Pack an installed library, or the sources, as deken expects them.

Usage: make_dist.py OUTPUT_FOLDER INSTALLED_FOLDER PLATFORM...   such as Linux-amd64
       make_dist.py OUTPUT_FOLDER                                for the sources
"""

import hashlib
import re
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VERSION = (ROOT / "firstorder-meta.pd").read_text().split("VERSION ")[1].split(";")[0]
SOURCES = ("CHANGELOG.md", "CMakeLists.txt", "CONTRIBUTING.md", "LICENSE", "Makefile", "README.md",
           "README.deken.pd", "firstorder-meta.pd", "setup.cfg", ".ci", ".clang-format",
           ".clang-tidy", ".github", ".gitignore", "abstractions", "cmake", "docs", "help",
           "include", "mk", "scripts", "src", "tests")


def object_list() -> str:
    """Each object with the line beside the title of its help patch."""
    lines = []
    for patch in sorted((ROOT / "help").glob("[a-z]*-help.pd")):  # The overview is no object.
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
    output = Path(sys.argv[1])
    output.mkdir(parents=True, exist_ok=True)
    stem = f"firstorder[v{VERSION}]"
    if len(sys.argv) == 2:
        files = (file for name in SOURCES for file in [ROOT / name, *(ROOT / name).rglob("*")])
        write_package(output / f"{stem}(Sources).dek", ROOT, files)
    else:
        installed = Path(sys.argv[2])
        tags = "".join(f"({platform}-32)({platform}-64)" for platform in sorted(sys.argv[3:]))
        write_package(output / f"{stem}{tags}.dek", installed, installed.rglob("*"))


if __name__ == "__main__":
    main()

"""The commands that make and CMake would run, without running them."""

import json
import shlex
import subprocess

from consumer import run
from pdhost import ROOT

KERNEL = "kernels/paths/scalar.cpp"


def without_files(words):
    """The compiler and its options alone."""
    output = words.index("-o")
    return [word for word in words[:output] + words[output + 2:]
            if word not in ("-c", "-MMD", "-MP") and not word.endswith((".cpp", ".o", ".a"))]


def make_commands(*options):
    """To compile a kernel, and to link onepole~."""
    lines = run("make", "-n", "-B", *options, cwd=ROOT).splitlines()
    [compiling] = [line for line in lines if " -c " in line and line.endswith(KERNEL)]
    [linking] = [line for line in lines if " -o onepole~." in line]
    return shlex.split(compiling), shlex.split(linking)


def cmake_commands(folder, *options):
    # A compiler that need not link serves for processors whose libraries are not here.
    run("cmake", "-S", ROOT, "-B", folder, "-G", "Unix Makefiles", "-DFIRSTORDER_TESTS=OFF",
        "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY",
        f"-DPD_INCLUDE_DIR={folder}", *options)
    [compiling] = [entry["command"]
                   for entry in json.loads((folder / "compile_commands.json").read_text())
                   if entry["file"].endswith(KERNEL)]
    [linking] = folder.glob("CMakeFiles/onepole_tilde*.dir/link.txt")
    return shlex.split(compiling), shlex.split(linking.read_text())


def commands(system, folder, flags="", floatsize=32):
    """With these flags of a packager's, for compiling and linking alike."""
    if system == "make":
        given = [f"CFLAGS={flags}", f"LDFLAGS={flags}"] if flags else []
        return make_commands(f"floatsize={floatsize}", *given)
    return cmake_commands(folder, f"-DPD_FLOATSIZE={floatsize}", f"-DCMAKE_CXX_FLAGS={flags}")


def output_name(linking):
    return linking[linking.index("-o") + 1].split("/")[-1]


def macros(compiling):
    lines = run(*without_files(compiling), "-dM", "-E", "-xc++", "/dev/null", cwd=ROOT).splitlines()
    return {line.split()[1]: line.split(None, 2)[2:] for line in lines if line.startswith("#def")}


def attempt(*command):
    return subprocess.run([str(word) for word in command], cwd=ROOT, text=True, capture_output=True)

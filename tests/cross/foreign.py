"""The Pds of other platforms, as `make cross` prepares them."""

from pdhost import BUILD, Host

FOLDER = BUILD / "hosts"


def emulated(name, architecture, triplet, *emulator):
    launcher = (*emulator, "-L", f"/usr/{triplet}", "-E",
                f"LD_LIBRARY_PATH={FOLDER}/libraries-{architecture}/usr/lib/{triplet}")
    programs = FOLDER / f"pd-{architecture}" / "usr" / "bin"
    return [Host(name, programs / "puredata", launcher),
            Host(f"{name}-double", programs / "puredata64", launcher)]


FOREIGN_HOSTS = [
    *emulated("arm64", "arm64", "aarch64-linux-gnu", "qemu-aarch64", "-cpu", "cortex-a72"),
    *emulated("armv7", "armhf", "arm-linux-gnueabihf", "qemu-arm", "-cpu", "cortex-a7"),
    Host("windows", FOLDER / "pd-windows-32" / "bin" / "pd.com", ("wine",)),
    Host("windows-double", FOLDER / "pd-windows-64" / "bin" / "pd.com", ("wine",)),
]

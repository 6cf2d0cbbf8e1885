"""The Pds of other platforms, as `make cross` prepares them."""

from pdhost import BUILD, WASM_PD, Host

FOLDER = BUILD / "hosts"


def emulated(name, architecture, triplet, *emulator):
    launcher = (*emulator, "-L", f"/usr/{triplet}", "-E",
                f"LD_LIBRARY_PATH={FOLDER}/libraries-{architecture}/usr/lib/{triplet}")
    programs = FOLDER / f"pd-{architecture}" / "usr" / "bin"
    return [Host(name, programs / "puredata", launcher),
            Host(f"{name}-double", programs / "puredata64", launcher)]


MUSL = FOLDER / "musl-armv6" / "lib"
# The processor of a Raspberry Pi 1 or Zero. musl's library is also its loader.
ARM1176 = ("qemu-arm", "-cpu", "arm1176", f"{MUSL}/libc.so", "--library-path", str(MUSL))
FOREIGN_HOSTS = [
    *emulated("arm64", "arm64", "aarch64-linux-gnu", "qemu-aarch64", "-cpu", "cortex-a72"),
    *emulated("armv7", "armhf", "arm-linux-gnueabihf", "qemu-arm", "-cpu", "cortex-a7"),
    Host("armv6", FOLDER / "pd-armv6-32" / "pd", ARM1176),
    Host("armv6-double", FOLDER / "pd-armv6-64" / "pd", ARM1176),
    WASM_PD,
    Host("windows", FOLDER / "pd-windows-32" / "bin" / "pd.com", ("wine",)),
    Host("windows-double", FOLDER / "pd-windows-64" / "bin" / "pd.com", ("wine",)),
]

# What make and CMake agree on. cmake/settings.cmake reads this file too, so it holds
# only lines of `name := words`, with no variables or functions.

# Folders of src, the slowest to compile first. The Pd glue and the objects come on top of these.
core.folders := kernels/paths simd engine processors

compile.language := -std=c++17 -fvisibility=hidden -fvisibility-inlines-hidden
compile.warnings := -Wall -Wextra -Wshadow -Wswitch-enum
# The kernels are tuned at this level.
compile.optimized := -O2
# For a build that must compile quickly, and need not run so.
compile.quick := -O0 -DFIRSTORDER_SMALL_CODE

# These follow a packager's or a parent project's flags, and win over them. -fno-fast-math also
# undoes -funsafe-math-optimizations. The sections let the linker drop other objects' kernels.
compile.last := -fno-fast-math -fno-math-errno -ffp-contract=fast -ffunction-sections -fdata-sections
# The x87 keeps extra bits, which breaks rounding by addition.
compile.i386 := -msse2 -mfpmath=sse
# GCC aligns the Windows stack to 16 bytes only, yet spills AVX vectors as if it were more.
compile.windows.gcc := -Wa,-muse-unaligned-vector-move
# The reference's double-double arithmetic counts on every product being rounded.
compile.tests := -ffp-contract=off

# Linking with -ffast-math, -funsafe-math-optimizations or -Ofast would switch all of Pd to
# flush-to-zero. Each is undone only by its own opposite.
link.last := -fno-fast-math -fno-unsafe-math-optimizations -O2
link.linux := -Wl,--gc-sections -Wl,--version-script=ROOT/src/objects/exports.map
link.darwin := -Wl,-dead_strip
link.windows := -Wl,--gc-sections
# For every toolchain but Zig, which refuses the one and takes the other to mean an archive.
link.darwin.native := -Wl,-exported_symbol,_*_setup
link.windows.native := -static

# Pd's name for a processor, after the first of these macros that the compiler defines.
cpus := __x86_64__=amd64 __i386__=i386 __aarch64__=arm64 __ARM_ARCH_8A__=armv7 __ARM_ARCH_7A__=armv7 __arm__=armv6

# By system and precision. Pd 0.53 finds only the old extensions, and double-precision Pd only the
# new ones. `fat` is a universal binary of macOS.
extension.linux.32 := pd_linux
extension.linux.64 := linux-CPU-64.so
extension.darwin.32 := pd_darwin
extension.darwin.64 := darwin-CPU-64.so
extension.fat.32 := d_fat
extension.fat.64 := darwin-fat-64.so
extension.windows.32 := dll
extension.windows.64 := windows-CPU-64.dll

# What stands beside the binaries in the installed folder. A folder keeps its last name only, and
# holds no other folder.
install.files := firstorder-meta.pd README.md README.deken.pd CHANGELOG.md LICENSE help/*.pd abstractions/*.pd
install.folders := docs help/lessons
install.except := architecture.md

# Zig as the compiler for one platform of the release. The environment names both, as ZIG and
# ZIG_PLATFORM, since CMake reads this file again for each of its own trials.

set(target.linux-amd64 Linux x86_64-linux-gnu.2.17 x86_64)
set(target.linux-arm64 Linux aarch64-linux-gnu.2.17 generic)
# What 32-bit Raspberry Pi OS asks of a processor.
set(target.linux-armv6 Linux arm-linux-gnueabihf.2.17 generic+v6+vfp2)
set(target.windows-amd64 Windows x86_64-windows-gnu x86_64)
set(target.darwin-amd64 Darwin x86_64-macos.10.14 core2)
set(target.darwin-arm64 Darwin aarch64-macos.11.0 apple_m1)
list(POP_FRONT target.$ENV{ZIG_PLATFORM} CMAKE_SYSTEM_NAME zig_target zig_cpu)

set(CMAKE_CXX_COMPILER $ENV{ZIG} c++ -target ${zig_target} -mcpu=${zig_cpu})
set(CMAKE_AR $ENV{LLVM}/llvm-ar CACHE FILEPATH "")
set(CMAKE_RANLIB $ENV{LLVM}/llvm-ranlib CACHE FILEPATH "")
# This one keeps the signature that macOS demands on arm64.
set(CMAKE_STRIP $ENV{LLVM}/llvm-strip CACHE FILEPATH "")
set(CMAKE_INSTALL_NAME_TOOL $ENV{LLVM}/llvm-install-name-tool CACHE FILEPATH "")

# Zig takes minutes to build its libc++ for each kind of link, so CMake's trials must make none.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_CXX_FLAGS_INIT -c)

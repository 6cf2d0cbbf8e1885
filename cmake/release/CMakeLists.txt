# The project as the packages want it. mk/tasks/lib/packages.sh builds this, with zig.cmake.
cmake_minimum_required(VERSION 3.21)
project(release CXX)

# In place of CMake's rule for each system, much of which Zig refuses.
set(CMAKE_CXX_FLAGS -g0)
set(CMAKE_CXX_CREATE_SHARED_MODULE
    "<CMAKE_CXX_COMPILER> -shared <LINK_FLAGS> <OBJECTS> <LINK_LIBRARIES> -o <TARGET>")
set(CMAKE_CXX_STANDARD_LIBRARIES "")
if(APPLE)
  set(pd_cpu fat)  # Each half bears the name of the universal binary.
else()
  # Without debug information Zig builds its libc++ sooner. For Windows, where it ignores
  # --gc-sections, it drops unused code only so.
  add_link_options(-s -O2)
endif()
if($ENV{ZIG_PLATFORM} MATCHES amd64)
  # Zig keeps a frame pointer even in a leaf, which costs x86 a few per cent at block 1.
  add_compile_options(-fomit-frame-pointer)
elseif($ENV{ZIG_PLATFORM} MATCHES armv6)
  add_compile_definitions(FIRSTORDER_NEON_APART)
endif()

set(settings.link.darwin.native "")
set(settings.link.windows.native "")
set(PDLIBDIR . CACHE STRING "")
set(FIRSTORDER_EXTERNALS ON)
set(FIRSTORDER_INSTALL ON)
add_subdirectory(../.. project)

if($ENV{ZIG_PLATFORM} MATCHES armv6)
  # Zig turns off by name whatever the processor lacks, and a target pragma cannot undo this. So NEON
  # is a library apart, and is linked last: of an inline function the linker keeps the first copy.
  set(neon ${firstorder_SOURCE_DIR}/src/kernels/paths/neon.cpp)
  set_source_files_properties(${neon} TARGET_DIRECTORY firstorder PROPERTIES HEADER_FILE_ONLY ON)
  add_library(neon STATIC ${neon})
  foreach(property COMPILE_OPTIONS INCLUDE_DIRECTORIES POSITION_INDEPENDENT_CODE)
    get_target_property(value firstorder ${property})
    set_property(TARGET neon PROPERTY ${property} ${value})
  endforeach()
  target_compile_options(neon PRIVATE -mcpu=generic+v7a+neon)
  target_link_libraries(firstorder PRIVATE $<BUILD_INTERFACE:neon>)
endif()

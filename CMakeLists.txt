cmake_minimum_required(VERSION 3.21)

file(STRINGS firstorder-meta.pd version_line REGEX " VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS firstorder-meta.pd)
project(firstorder VERSION ${version} LANGUAGES CXX)

option(FIRSTORDER_EXTERNALS "Build the Pd externals" ${PROJECT_IS_TOP_LEVEL})
option(FIRSTORDER_STATIC "Build the Pd objects as a static library, to link into a host" OFF)
option(FIRSTORDER_INSTALL "Install with cmake --install" ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL)
  find_package(GTest QUIET)
endif()
option(FIRSTORDER_TESTS "Build the tests and the benchmarks" ${GTest_FOUND})
option(FIRSTORDER_WERROR "Treat warnings as errors" OFF)
option(FIRSTORDER_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
if(MSVC)
  message(FATAL_ERROR "firstorder needs the vector extensions of GCC or Clang; use MinGW-w64")
endif()

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# These follow CMAKE_CXX_FLAGS, so they win over a parent project's -ffast-math. The kernels are
# tuned at -O2.
add_compile_options(-Wall -Wextra -Wshadow -fno-fast-math -fno-math-errno -ffp-contract=fast
                    -ffunction-sections -fdata-sections $<$<CONFIG:Release>:-O2>)
if(FIRSTORDER_WERROR)
  add_compile_options(-Werror)
endif()
if(FIRSTORDER_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -O0)
  add_link_options(${sanitizers})
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC aligns the Windows stack to 16 bytes only, yet spills AVX vectors as if it were more.
  add_compile_options(-Wa,-muse-unaligned-vector-move)
  add_link_options(-static)
endif()

file(GLOB core_sources CONFIGURE_DEPENDS src/kernels/paths/*.cpp src/simd/*.cpp src/design/*.cpp
     src/kernels/*.cpp src/engine/*.cpp)
add_library(firstorder STATIC ${core_sources})
add_library(firstorder::firstorder ALIAS firstorder)
target_compile_features(firstorder PUBLIC cxx_std_17)
target_include_directories(firstorder PRIVATE src PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                             $<INSTALL_INTERFACE:include>)

if(FIRSTORDER_INSTALL)
  include(GNUInstallDirs)
  include(CMakePackageConfigHelpers)
  set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/firstorder)
  write_basic_package_version_file(firstorderConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(TARGETS firstorder EXPORT firstorder)
  install(EXPORT firstorder FILE firstorderConfig.cmake NAMESPACE firstorder::
          DESTINATION ${package_dir})
  install(FILES ${PROJECT_BINARY_DIR}/firstorderConfigVersion.cmake DESTINATION ${package_dir})
  install(DIRECTORY include/firstorder DESTINATION include FILES_MATCHING PATTERN *.h)
endif()

if(FIRSTORDER_EXTERNALS OR FIRSTORDER_STATIC)
  include(scripts/externals.cmake)
endif()

if(FIRSTORDER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

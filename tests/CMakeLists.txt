# Debian's GoogleTest is compiled for this machine only, so a cross build names its sources.
set(GOOGLETEST_SOURCE_DIR "" CACHE PATH "Build GoogleTest from this folder")
if(GOOGLETEST_SOURCE_DIR)
  set(BUILD_GMOCK OFF)
  set(INSTALL_GTEST OFF)
  add_subdirectory(${GOOGLETEST_SOURCE_DIR} googletest EXCLUDE_FROM_ALL)
  target_compile_options(gtest PRIVATE -w)
else()
  find_package(GTest REQUIRED)
endif()

include_directories(../src)
file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources} ../src/pd/cure.cpp ../src/pd/parse.cpp ../src/pd/words.cpp)
target_link_libraries(unit_tests PRIVATE firstorder GTest::gtest_main)
target_compile_options(unit_tests PRIVATE ${settings.compile.tests})
target_precompile_headers(unit_tests PRIVATE <gtest/gtest.h> <algorithm> <cmath> <complex> <random>)
add_test(NAME unit_tests COMMAND unit_tests)

add_executable(inline_bench bench/inline_bench.cpp)
target_link_libraries(inline_bench PRIVATE firstorder)

find_package(benchmark QUIET)
if(benchmark_FOUND AND NOT CMAKE_CROSSCOMPILING)
  add_executable(kernel_bench bench/kernel_bench.cpp)
  target_link_libraries(kernel_bench PRIVATE firstorder benchmark::benchmark)
endif()

if(FIRSTORDER_EXTERNALS)
  foreach(floatsize IN LISTS PD_FLOATSIZE)
    firstorder_add_external(probe${floatsize} probe~ ${floatsize} probe pd/probe~.cpp
                            ../src/pd/host.cpp)
  endforeach()
endif()

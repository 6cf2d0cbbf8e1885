# libpd for node, with the objects linked in as docs/building.md describes, and the tests' probe.
# Also the unit tests, for the path simd128.
cmake_minimum_required(VERSION 3.21)
project(pd_in_wasm C CXX)

set(root ${PROJECT_SOURCE_DIR}/../../..)
set(FIRSTORDER_STATIC ON)
set(PD_INCLUDE_DIR ${root}/build/hosts/pd-source/src)
set(GOOGLETEST_SOURCE_DIR /usr/src/googletest CACHE PATH "")
add_link_options(--pre-js=${PROJECT_SOURCE_DIR}/environment.js -sALLOW_MEMORY_GROWTH -sEXIT_RUNTIME
                 -sWASM_ASYNC_COMPILATION=0)
add_subdirectory(${root} project EXCLUDE_FROM_ALL)

file(GLOB libpd_sources ${PD_INCLUDE_DIR}/[dgmsxz]_*.c)
list(FILTER libpd_sources EXCLUDE REGEX
     "/(d_fft_fftw|s_audio_[^d].*|s_midi.*|s_entry|s_file|s_watchdog|z_queued|z_ringbuffer)\\.c$")
add_library(libpd STATIC ${libpd_sources})
target_compile_definitions(libpd PUBLIC PD PRIVATE PD_INTERNAL USEAPI_DUMMY HAVE_UNISTD_H
                           HAVE_ALLOCA_H gettimeofday=finer_time)
target_compile_options(libpd PRIVATE -w -msimd128)
target_include_directories(libpd SYSTEM PUBLIC ${PD_INCLUDE_DIR})

add_executable(pd batch.cpp ${root}/tests/pd/probe~.cpp)
target_compile_features(pd PRIVATE cxx_std_17)
target_include_directories(pd PRIVATE ${root}/src)
target_link_libraries(pd PRIVATE firstorder::embedded libpd)
# Pd calls its methods through pointers of other types, which WebAssembly would refuse.
target_link_options(pd PRIVATE -sEMULATE_FUNCTION_POINTER_CASTS -sNODERAWFS)

# These test no promise on a vector path, and the first needs exceptions to be caught.
set_source_files_properties(${root}/tests/unit/filter_test.cpp ${root}/tests/unit/inline_test.cpp
  ${root}/tests/unit/parse_test.cpp TARGET_DIRECTORY unit_tests PROPERTIES HEADER_FILE_ONLY ON)
# WebAssembly keeps no flag for underflow, so here the tests of tails check their values alone.
target_compile_definitions(unit_tests PRIVATE FE_UNDERFLOW=0)
target_compile_options(unit_tests PRIVATE -O1)
target_link_options(unit_tests PRIVATE -O1)

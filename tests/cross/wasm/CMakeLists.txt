# libpd for node, with the objects linked in as docs/building.md describes, and the tests' probe.
cmake_minimum_required(VERSION 3.21)
project(pd_in_wasm C CXX)

set(root ${PROJECT_SOURCE_DIR}/../../..)
set(FIRSTORDER_STATIC ON)
set(PD_INCLUDE_DIR ${root}/build/hosts/pd-source/src)
add_subdirectory(${root} firstorder EXCLUDE_FROM_ALL)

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
target_link_options(pd PRIVATE -sEMULATE_FUNCTION_POINTER_CASTS -sNODERAWFS -sALLOW_MEMORY_GROWTH
                    -sEXIT_RUNTIME -sWASM_ASYNC_COMPILATION=0)

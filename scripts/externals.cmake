# The Pd objects: one binary each, or all four in a static library.

find_path(PD_INCLUDE_DIR m_pd.h PATH_SUFFIXES pd DOC "The folder of m_pd.h")
if(NOT PD_INCLUDE_DIR)
  message(FATAL_ERROR "m_pd.h was not found. Install puredata-dev or set PD_INCLUDE_DIR; "
                      "-DFIRSTORDER_EXTERNALS=OFF builds the C++ library alone.")
endif()
set(PD_FLOATSIZE 32 CACHE STRING "Precision of the Pd to build for: 32, 64, or 32;64")
set(PDLIBDIR lib/pd-externals CACHE STRING "Where the folder firstorder is installed")

file(GLOB glue_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/pd/*.cpp)
file(GLOB object_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/objects/*.cpp)

function(firstorder_use_pd target floatsize)
  target_include_directories(${target} SYSTEM PRIVATE ${PD_INCLUDE_DIR})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${target} PRIVATE PD PD_FLOATSIZE=${floatsize}
                                               FIRSTORDER_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE firstorder ${CMAKE_DL_LIBS})
endfunction()

# Pd 0.53 finds only the old extensions, and double-precision Pd only the new ones.
function(firstorder_extension result floatsize)
  string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" platform)
  string(REGEX REPLACE "x86_64" "amd64" platform ${platform})
  string(REGEX REPLACE "aarch64" "arm64" platform ${platform})
  string(REGEX REPLACE "armv.*" "arm" platform ${platform})
  string(REGEX REPLACE "i.86" "i386" platform ${platform})
  if(WIN32)
    set(extensions .dll .${platform}-64.dll)
  elseif(APPLE)
    set(extensions .pd_darwin .${platform}-64.so)
  else()
    set(extensions .pd_linux .${platform}-64.so)
  endif()
  math(EXPR index "${floatsize} / 64")
  list(GET extensions ${index} extension)
  set(${result} ${extension} PARENT_SCOPE)
endfunction()

function(firstorder_add_external target name floatsize folder)
  add_library(${target} MODULE ${ARGN})
  firstorder_use_pd(${target} ${floatsize})
  firstorder_extension(extension ${floatsize})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} PREFIX "" SUFFIX ${extension}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
  if(WIN32)
    string(REPLACE pd32 pd library pd${floatsize})
    find_library(PD_LIBRARY_${floatsize} NAMES ${library} ${library}.dll REQUIRED
                 HINTS ${PD_INCLUDE_DIR}/../bin)
    target_link_libraries(${target} PRIVATE ${PD_LIBRARY_${floatsize}})
  elseif(APPLE)
    target_link_options(${target} PRIVATE LINKER:-undefined,dynamic_lookup LINKER:-dead_strip
                        LINKER:-exported_symbol,_*_setup)
  else()
    # Linking with a parent's -ffast-math would switch all of Pd to flush-to-zero.
    target_link_options(${target} PRIVATE -fno-fast-math LINKER:--gc-sections
                        LINKER:--version-script=${PROJECT_SOURCE_DIR}/src/objects/exports.map)
  endif()
endfunction()

if(FIRSTORDER_STATIC)
  list(GET PD_FLOATSIZE 0 floatsize)
  add_library(firstorder_pd STATIC ${glue_sources} ${object_sources})
  add_library(firstorder::pd ALIAS firstorder_pd)
  firstorder_use_pd(firstorder_pd ${floatsize})
  target_compile_definitions(firstorder_pd PRIVATE FIRSTORDER_STATIC)
endif()

if(FIRSTORDER_EXTERNALS)
  foreach(floatsize IN LISTS PD_FLOATSIZE)
    add_library(glue${floatsize} OBJECT ${glue_sources})
    firstorder_use_pd(glue${floatsize} ${floatsize})
    foreach(source IN LISTS object_sources)
      get_filename_component(name ${source} NAME_WE)
      string(REPLACE "~" "_tilde${floatsize}" target ${name})
      firstorder_add_external(${target} ${name} ${floatsize} firstorder ${source}
                              $<TARGET_OBJECTS:glue${floatsize}>)
      if(FIRSTORDER_INSTALL)
        install(TARGETS ${target} DESTINATION ${PDLIBDIR}/firstorder)
      endif()
    endforeach()
  endforeach()
  if(FIRSTORDER_INSTALL)
    install(DIRECTORY help/ abstractions/ DESTINATION ${PDLIBDIR}/firstorder)
    install(FILES firstorder-meta.pd README.md LICENSE DESTINATION ${PDLIBDIR}/firstorder)
  endif()
endif()

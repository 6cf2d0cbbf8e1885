# The Pd objects: as binaries for Pd to load, or as a static library for a host to link in.

find_path(PD_INCLUDE_DIR m_pd.h PATH_SUFFIXES pd DOC "The folder of m_pd.h")
if(NOT PD_INCLUDE_DIR)
  message(FATAL_ERROR "m_pd.h was not found. Install puredata-dev or set PD_INCLUDE_DIR; "
                      "-DFIRSTORDER_EXTERNALS=OFF builds the C++ library alone.")
endif()
set(PD_FLOATSIZE 32 CACHE STRING "Precision of the Pd to build for: 32, 64, or 32;64")
set(PDLIBDIR lib/pd-externals CACHE STRING "Where the folder firstorder is installed")

file(GLOB glue_sources CONFIGURE_DEPENDS src/pd/*.cpp)
file(GLOB object_sources CONFIGURE_DEPENDS src/objects/*.cpp)
file(GLOB_RECURSE firstorder_headers CONFIGURE_DEPENDS include/*.h src/*.h)

function(firstorder_use_pd target floatsize)
  # With Ninja, CMake 3.25 loses track of the headers of a source that has ~ in its name.
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "~\\.cpp$")
  set_property(SOURCE ${sources} PROPERTY OBJECT_DEPENDS ${firstorder_headers})
  target_include_directories(${target} SYSTEM PRIVATE ${PD_INCLUDE_DIR})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${target} PRIVATE PD PD_FLOATSIZE=${floatsize}
                                               FIRSTORDER_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE firstorder ${CMAKE_DL_LIBS})
endfunction()

set(pd_kind ${pd_system})
if(pd_cpu STREQUAL fat)
  set(pd_kind fat)
endif()

function(firstorder_add_external target name floatsize folder)
  add_library(${target} MODULE ${ARGN})
  firstorder_use_pd(${target} ${floatsize})
  string(REPLACE CPU "${pd_cpu}" extension "${settings.extension.${pd_kind}.${floatsize}}")
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} PREFIX "" SUFFIX .${extension}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
  if(WIN32)
    string(REPLACE pd32 pd library pd${floatsize})
    find_library(PD_LIBRARY_${floatsize} NAMES ${library} ${library}.dll REQUIRED
                 HINTS ${PD_INCLUDE_DIR}/../bin)
    target_link_libraries(${target} PRIVATE ${PD_LIBRARY_${floatsize}})
  elseif(APPLE)
    target_link_options(${target} PRIVATE LINKER:-undefined,dynamic_lookup
                        ${settings.link.darwin.native})
  endif()
  string(REPLACE ROOT/ ${PROJECT_SOURCE_DIR}/ flags "${settings.link.${pd_system}}")
  list(JOIN settings.link.last " " last)
  target_link_options(${target} PRIVATE ${flags} "SHELL:${last}")
endfunction()

function(firstorder_add_static name)
  list(GET PD_FLOATSIZE 0 floatsize)
  add_library(firstorder_${name} STATIC ${ARGN} ${glue_sources} $<TARGET_OBJECTS:firstorder_syntax>)
  add_library(firstorder::${name} ALIAS firstorder_${name})
  firstorder_use_pd(firstorder_${name} ${floatsize})
  target_compile_definitions(firstorder_${name} PRIVATE FIRSTORDER_STATIC)
endfunction()

if(FIRSTORDER_STATIC)
  firstorder_add_static(pd ${object_sources})
  # A linker takes a name from the first archive that has it, and says nothing of the second. This
  # one has no setup function for a single object, so it cannot hide cyclone's.
  firstorder_add_static(embedded ${PROJECT_SOURCE_DIR}/src/objects/firstorder.cpp)
endif()

if(FIRSTORDER_EXTERNALS)
  foreach(floatsize IN LISTS PD_FLOATSIZE)
    add_library(glue${floatsize} OBJECT ${glue_sources})
    firstorder_use_pd(glue${floatsize} ${floatsize})
    foreach(source IN LISTS object_sources)
      get_filename_component(name ${source} NAME_WE)
      string(REPLACE "~" _tilde target ${name}${floatsize})
      firstorder_add_external(${target} ${name} ${floatsize} firstorder ${source}
                              $<TARGET_OBJECTS:glue${floatsize}> $<TARGET_OBJECTS:firstorder_syntax>)
      list(APPEND firstorder_binaries ${target})
    endforeach()
  endforeach()
endif()

if(FIRSTORDER_EXTERNALS AND FIRSTORDER_INSTALL)
  file(GLOB files CONFIGURE_DEPENDS ${settings.install.files})
  install(TARGETS ${firstorder_binaries} DESTINATION ${PDLIBDIR}/firstorder)
  install(FILES ${files} DESTINATION ${PDLIBDIR}/firstorder)
  install(DIRECTORY ${settings.install.folders} DESTINATION ${PDLIBDIR}/firstorder
          PATTERN ${settings.install.except} EXCLUDE)
endif()

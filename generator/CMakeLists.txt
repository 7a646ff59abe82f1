file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/generator/(cli|python|engines/blocks)/.*\\.cpp$")
add_subdirectory(engines/blocks)

# Each generated/NAME.cpp defines the array lce::generated::NAME, and the index lists them, each with
# the text of generated/NAME.witness if there is one.
file(GLOB tables CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/generated/*.cpp)
file(GLOB witnesses CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/generated/*.witness)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${witnesses})
foreach(table IN LISTS tables)
  cmake_path(GET table STEM name)
  string(APPEND table_declarations "extern const char ${name}[];\n")
  set(witness "")
  if(EXISTS ${PROJECT_SOURCE_DIR}/generated/${name}.witness)
    file(READ ${PROJECT_SOURCE_DIR}/generated/${name}.witness witness)
  endif()
  string(APPEND table_entries "{\"${name}\", generated::${name}, R\"(${witness})\"}, ")
endforeach()
configure_file(store/shipped_index.cpp.in shipped_index.cpp @ONLY)

include(${PROJECT_SOURCE_DIR}/cmake/embed_templates.cmake)

add_library(lce_generator STATIC
  ${sources} ${tables} ${CMAKE_CURRENT_BINARY_DIR}/shipped_index.cpp ${embedded_templates})
target_link_libraries(lce_generator PUBLIC
  lce_blocks lce_runtime ${GINAC_LIBRARY} ${GMPXX_LIBRARY} ${NAUTY_LIBRARY})
lce_compile_by_folders(lce_generator ${sources})

# The star engine counts bits in its inner loops, as the block engine does.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(lce_generator PRIVATE -mpopcnt)
endif()

target_include_directories(lce_generator PUBLIC include)
target_include_directories(lce_blocks PRIVATE include)

option(LCE_MPI "Spread derivations over the ranks of mpirun, if Open MPI is installed" ON)
if(LCE_MPI)
  find_package(MPI COMPONENTS C GLOBAL)
endif()
if(MPI_C_FOUND)
  set_property(SOURCE engines/running/messages.cpp PROPERTY COMPILE_DEFINITIONS LCE_HAS_MPI OMPI_SKIP_MPICXX)
  target_link_libraries(lce_generator PUBLIC MPI::MPI_C)
endif()

# What a client builds against: the installed headers, and no other. It links lce statically.
add_library(lce_api INTERFACE)
target_include_directories(lce_api INTERFACE include ${PROJECT_SOURCE_DIR}/runtime/include)
target_link_libraries(lce_api INTERFACE $<LINK_ONLY:lce_generator>)

# What users link: the same objects as one shared library, which hides the dependencies from their builds.
add_library(lce_library SHARED
  $<TARGET_OBJECTS:lce_generator> $<TARGET_OBJECTS:lce_blocks> $<TARGET_OBJECTS:lce_runtime>)
add_library(lce::library ALIAS lce_library)
add_library(lce::runtime ALIAS lce_library)
target_link_libraries(lce_library PRIVATE lce_generator INTERFACE ${CLN_LIBRARY}) # for lce/evaluator.hpp
target_compile_features(lce_library INTERFACE cxx_std_20)
target_include_directories(lce_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(lce_library PROPERTIES
  OUTPUT_NAME lce EXPORT_NAME runtime VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/runtime)

add_subdirectory(cli)
add_subdirectory(python)

if(PROJECT_IS_TOP_LEVEL) # a project that takes lce in may have a target of this name
  add_custom_target(regenerate COMMAND ${PROJECT_SOURCE_DIR}/generated/regenerate $<TARGET_FILE:lce> --fresh
    COMMENT "Deriving every table in generated/series.txt" USES_TERMINAL VERBATIM)
endif()

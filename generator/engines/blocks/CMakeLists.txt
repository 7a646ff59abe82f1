file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(lce_blocks OBJECT ${sources})
target_link_libraries(lce_blocks PRIVATE lce_runtime)
lce_compile_by_folders(lce_blocks ${sources})
# Most of the engine's time goes into small functions of neighbouring files, so every optimised build of it is by
# folders, whatever LCE_UNITY says.
if(NOT CMAKE_BUILD_TYPE STREQUAL Debug)
  set_target_properties(lce_blocks PROPERTIES UNITY_BUILD ON)
endif()
target_compile_options(lce_blocks PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)

# The inner loops count bits and multiply in vector lanes. x86-64 processors have done both since 2011.
target_compile_options(lce_blocks PRIVATE -fopenmp-simd)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(lce_blocks PRIVATE -mpopcnt -msse4.1)
endif()

# find_package(lce) gives the command lce::lce, and one library under the names lce::library and lce::runtime.
include(${CMAKE_CURRENT_LIST_DIR}/lceTargets.cmake)
if(NOT TARGET lce::library)
  add_library(lce::library INTERFACE IMPORTED)
  set_target_properties(lce::library PROPERTIES INTERFACE_LINK_LIBRARIES lce::runtime)
endif()

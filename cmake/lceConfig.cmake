# find_package(lce) gives the library lce::runtime and the command lce::lce.
include(${CMAKE_CURRENT_LIST_DIR}/lceTargets.cmake)

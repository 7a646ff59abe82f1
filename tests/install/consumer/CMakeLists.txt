# Someone else's project. It takes lce from the git URL in LCE_URL, or else from an installation.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(LCE_URL)
  include(FetchContent)
  FetchContent_Declare(lce GIT_REPOSITORY ${LCE_URL} GIT_TAG HEAD)
  FetchContent_MakeAvailable(lce)
else()
  find_package(lce 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE lce::runtime)

add_executable(tasks ../../../docs/examples/library.cpp)
target_link_libraries(tasks PRIVATE lce::library)

add_custom_command(OUTPUT package/CMakeLists.txt DEPENDS lce::lce
  COMMAND lce::lce generate --lattice sc --order 8 --out package)
add_custom_target(series_package ALL DEPENDS package/CMakeLists.txt)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(lce_runtime STATIC ${sources})
target_compile_features(lce_runtime PUBLIC cxx_std_20)
target_include_directories(lce_runtime PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
set_source_files_properties(system/version.cpp PROPERTIES COMPILE_DEFINITIONS LCE_VERSION="${PROJECT_VERSION}")
target_link_libraries(lce_runtime PUBLIC
  ${CLN_LIBRARY} ${ARB_LIBRARY} ${FLINT_LIBRARY} ${MPFR_LIBRARY} ${GMP_LIBRARY}
  fmt::fmt TBB::tbb nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ${CMAKE_DL_LIBS})
lce_compile_by_folders(lce_runtime ${sources})

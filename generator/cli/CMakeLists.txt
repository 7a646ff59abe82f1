# The command is a client of the installed headers: lce_api puts no other on its include path.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(lce_cli STATIC ${sources})
target_link_libraries(lce_cli PUBLIC lce_api fmt::fmt Boost::program_options)
lce_compile_by_folders(lce_cli ${sources})

add_executable(lce main.cpp)
add_executable(lce::lce ALIAS lce)
target_link_libraries(lce PRIVATE lce_cli)
set_target_properties(lce PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

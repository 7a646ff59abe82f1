# The extension lce._core. pip builds it into a wheel, and sets SKBUILD. Otherwise it is the optional target
# lce_python, which leaves an importable package in BUILD/python.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3) # the one that the system's NumPy is installed for
  set(Python_EXECUTABLE /usr/bin/python3)
endif()

set(PYBIND11_NOPYTHON ON) # only its headers are wanted
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 QUIET CONFIG)
if(NOT Python_FOUND)
  set(lacking "Python 3.10 or later with its headers: sudo apt-get install python3-dev")
elseif(NOT pybind11_FOUND)
  set(lacking "pybind11 2.10 or later: sudo apt-get install pybind11-dev")
endif()
if(lacking AND SKBUILD)
  message(FATAL_ERROR "lce needs ${lacking}")
elseif(lacking)
  set_property(GLOBAL PROPERTY LCE_PYTHON_LACKS ${lacking}) # for tests/python, which then fails
  return()
endif()
set_property(GLOBAL PROPERTY LCE_PYTHON_EXECUTABLE ${Python_EXECUTABLE})

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
Python_add_library(lce_python MODULE WITH_SOABI ${sources})
target_link_libraries(lce_python PRIVATE lce_api pybind11::headers)
# Export nothing of lce, so that another copy of it in the process cannot take the place of this one.
target_link_options(lce_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
set_target_properties(lce_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden)
lce_compile_by_folders(lce_python ${sources})

if(SKBUILD)
  set_target_properties(lce lce_python PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS lce_python DESTINATION lce COMPONENT python)
  install(TARGETS lce DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
else()
  set(package ${PROJECT_BINARY_DIR}/python/lce)
  set_target_properties(lce_python PROPERTIES EXCLUDE_FROM_ALL ON LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package})
  file(WRITE ${PROJECT_BINARY_DIR}/python/interpreter.txt ${Python_EXECUTABLE}) # for the benchmark
  file(GLOB modules CONFIGURE_DEPENDS lce/*.py lce/*.pyi lce/py.typed)
  foreach(module IN LISTS modules)
    cmake_path(GET module FILENAME name)
    file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
  endforeach()
endif()

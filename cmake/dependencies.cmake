# Finds the libraries, on the system or under CMAKE_PREFIX_PATH. If any are missing, one message names them all.

# Notes that `name` is missing, with its packages for apt-get, dnf and pacman.
macro(lce_note_missing name apt dnf pacman)
  list(APPEND lce_missing "${name}")
  list(APPEND lce_packages_apt-get ${apt})
  list(APPEND lce_packages_dnf ${dnf})
  list(APPEND lce_packages_pacman ${pacman})
endmacro()

# For a library that has a CMake package. Further arguments go to find_package.
macro(lce_find_package name apt dnf pacman)
  find_package(${name} QUIET CONFIG ${ARGN})
  if(NOT ${name}_FOUND)
    lce_note_missing(${name} "${apt}" "${dnf}" "${pacman}")
  endif()
endmacro()

# For one that has none: sets NAME_LIBRARY and NAME_INCLUDE_DIR, and puts the latter on the include path.
macro(lce_find_library name header libraries apt dnf pacman)
  string(TOUPPER ${name} lce_prefix)
  find_path(${lce_prefix}_INCLUDE_DIR ${header} ${ARGN})
  find_library(${lce_prefix}_LIBRARY NAMES ${libraries} NAMES_PER_DIR)
  # A package may have been removed since the last configuration.
  if(EXISTS "${${lce_prefix}_INCLUDE_DIR}/${header}" AND EXISTS "${${lce_prefix}_LIBRARY}")
    include_directories(SYSTEM ${${lce_prefix}_INCLUDE_DIR})
  else()
    unset(${lce_prefix}_INCLUDE_DIR CACHE)
    unset(${lce_prefix}_LIBRARY CACHE)
    lce_note_missing(${name} "${apt}" "${dnf}" "${pacman}")
  endif()
endmacro()

# Sets `result` to the command that installs the missing libraries, or to nothing on an unknown kind of system.
function(lce_install_command result)
  set(${result} "" PARENT_SCOPE)
  foreach(manager IN ITEMS apt-get dnf pacman)
    find_program(lce_path_of_${manager} ${manager} NO_CACHE)
    if(NOT lce_path_of_${manager})
      continue()
    endif()
    set(packages ${lce_packages_${manager}})
    list(REMOVE_DUPLICATES packages)
    if(manager STREQUAL apt-get)
      execute_process(COMMAND bash -c "source \"$0\" && local_names \"$@\""
        ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/packages.sh ${packages}
        OUTPUT_VARIABLE packages OUTPUT_STRIP_TRAILING_WHITESPACE)
      set(command "sudo apt-get update && sudo apt-get install")
    elseif(manager STREQUAL dnf)
      set(command "sudo dnf install")
    else()
      set(command "sudo pacman -S")
    endif()
    string(REGEX REPLACE "[;\n]" " " packages "${packages}")
    set(${result} "${command} ${packages}" PARENT_SCOPE)
    return()
  endforeach()
endfunction()

set(lce_missing "")
lce_find_package(Boost libboost-program-options-dev boost-devel boost COMPONENTS program_options)
lce_find_package(fmt libfmt-dev fmt-devel fmt)
lce_find_package(nlohmann_json nlohmann-json3-dev json-devel nlohmann-json)
lce_find_package(TBB libtbb-dev tbb-devel onetbb)
lce_find_package(tomlplusplus libtomlplusplus-dev tomlplusplus-devel tomlplusplus)
if(LCE_BUILD_TESTS)
  lce_find_package(doctest doctest-dev doctest-devel doctest)
endif()
lce_find_library(CLN cln/cln.h cln libcln-dev cln-devel cln)
lce_find_library(GiNaC ginac/ginac.h ginac libginac-dev ginac-devel ginac)
lce_find_library(GMP gmp.h gmp libgmp-dev gmp-devel gmp)
lce_find_library(GMPXX gmpxx.h gmpxx libgmp-dev gmp-devel gmp)
lce_find_library(MPFR mpfr.h mpfr libmpfr-dev mpfr-devel mpfr)
lce_find_library(nauty nauty/nauty.h nauty libnauty-dev libnauty-devel nauty)
lce_find_library(FLINT flint/flint.h flint "libflint-dev;libflint-arb-dev" flint-devel flint)
if(FLINT_LIBRARY AND NOT EXISTS "${FLINT_INCLUDE_DIR}/flint/arb.h")
  lce_find_library(Arb arb.h "flint-arb;arb" libflint-arb-dev arb-devel arb PATH_SUFFIXES arb)
else()
  set(ARB_LIBRARY "") # FLINT 3 contains Arb
endif()

# The loader does not search such places, so the installed files must record them.
if(CMAKE_PREFIX_PATH OR DEFINED ENV{CMAKE_PREFIX_PATH})
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()

if(lce_missing)
  list(JOIN lce_missing ", " lce_missing)
  lce_install_command(lce_command)
  if(lce_command)
    set(lce_command "This command installs them:\n  ${lce_command}\n")
  endif()
  message(FATAL_ERROR "lce needs these libraries with their headers, and cannot find them: ${lce_missing}.\n"
    "${lce_command}If they are in a folder of your own, or in a conda environment, set the environment variable "
    "CMAKE_PREFIX_PATH to it.")
endif()

#pragma once

#include "runtime/evaluate/compile/package_files.hpp"
#include "runtime/evaluate/compile/shared_library.hpp"

namespace lce {

/// The shared library of a package: from the user's private cache, or else compiled with $CXX or c++ and
/// cached.
///
/// An entry that is damaged, does not load or belongs to another user is compiled again. Runs can share the
/// cache. If it cannot be written, the task gets a notice and goes on. Throws std::runtime_error if the
/// compiler is missing, or with its diagnostics if it fails.
SharedLibrary compiled_library(const Package& package);

}  // namespace lce

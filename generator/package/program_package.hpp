#pragma once

#include <string>

#include "generator/symbolic/caption.hpp"
#include "runtime/algebra/program/program.hpp"
#include "runtime/algebra/variables.hpp"
#include "runtime/evaluate/compile/package_files.hpp"

namespace lce {

/// As `make_package`, for a program in the cumulants of these `variables`.
Package make_program_package(const Program& program, const Variables& variables, const std::string& name,
                             const Caption& caption, const std::string& command, int threads);

}  // namespace lce

#pragma once

#include <vector>

#include "runtime/algebra/program/program.hpp"

namespace lce::blocks {

/// The exact results of `program`. Only the calling thread calls `values`.
std::vector<Rational> exact_results(const Program& program, const SymbolValues& values, int threads);

}  // namespace lce::blocks

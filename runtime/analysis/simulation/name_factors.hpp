#pragma once

#include <vector>

#include "runtime/analysis/simulation/words.hpp"

// Signs in the name of a column that its numbers are scaled.
namespace lce::simulation {

/// For the name of an error: `error (2 sigma)`, `err (95%)`, `chi_err (10^-3)`, or `chi_err2`, which may be a
/// square.
bool has_factor(const std::vector<Word>& words);

/// `chi/V`, `chi_over_L2` or `chi_norm`, but not `chi per site`.
bool is_divided_by_size(const std::vector<Word>& words);

}  // namespace lce::simulation

#pragma once

#include "generator/verify/audit.hpp"

namespace lce {

/// Compares a table that tells embeddings apart with one that does so less, which `series_of` derives: equal
/// species must give the series without any, couplings of 1 that of a lattice with equal links, and the sum
/// over all pairs chi2. These hold at the full order, and each covers every term.
void compare_with_plainer_lattices(Audit& audit, const std::function<Expansion(const Problem&)>& series_of);

}  // namespace lce

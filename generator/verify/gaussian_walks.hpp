#pragma once

#include "generator/problem/problem.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

/// The series of the Gaussian model with one component and fixed links, on any lattice with a cell. It is a
/// sum over walks, with v2 for each site that one visits and the coupling for each step. `values` gives
/// those, and the pair symbols. The list stops short where the walks reach too many sites, and is empty for
/// an observable other than the free energy, chi_n, mu2 and the pair series.
std::vector<Rational> gaussian_series(const Problem& asked, const SymbolValues& values);

}  // namespace lce

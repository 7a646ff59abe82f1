#pragma once

#include <vector>

#include "generator/problem/problem.hpp"

namespace lce {

/// The leading part of an O(N) series as N grows with v_2k ~ N^(1-k), with N then set to 1. `cumulants` are
/// v2, v4, ...; with v2 alone this is the whole series of the Gaussian model.
///
/// K dW/dK, chi1 and mu2 are those of the Gaussian model, with v2 replaced by the m of the gap equation
///
///     m = f(G + h^2),                      f(x) = sum_k v_2k x^(k-1) / (2k-1)!,
///     G = sum_{n>0} w_n K^n m^(n-1),       h = H / (1 - K q m),
///
/// where w_n is `closed_walks` and q is `coupling_sum`. The observable is the free energy, chi_n, mu2 or,
/// with v2 alone, the overlap. The result stops short of `order` where `closed_walks` does.
std::vector<Rational> large_n_series(const Lattice& lattice, const Observable& observable,
                                     const std::vector<Rational>& cumulants, int order);

}  // namespace lce

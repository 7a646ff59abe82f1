#pragma once

#include <vector>

#include "generator/engines/blocks/renormalisation/prime_field.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/algebra/variables.hpp"

// The two systems on which every graph has the embedding number 1. Their free energies follow from the
// moments of one spin, with no graphs. Below, a link has the weight exp V(x) with x = K Phi . Phi', where
// V(x) = x for a fixed link and sum_n g_n x^n / n! for a dynamical one.
namespace lce::blocks {

enum class WitnessSystem : std::uint8_t {
  /// W = ln <exp(V + H Phi_1 + H Phi'_1)> / 2. The graphs are the bipartite ones.
  two_sites,
  /// W = ln <exp(V / 2 + H Phi_1)> with Phi' = Phi. The graphs are all, and may have self-loops.
  one_site,
};

/// The derivative of W by H, `legs` times at H = 0: its coefficients up to K^order, modulo a prime. `values`
/// has N, the g_n, and the site cumulants of up to order + legs indices in all. The higher ones are taken as
/// 0.
std::vector<Residue> closed_form(const PrimeField& field, WitnessSystem system, const Variables& variables,
                                 int order, int legs, const SymbolValues& values);

}  // namespace lce::blocks

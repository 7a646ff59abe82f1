#pragma once

#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"

// A source that couples to one variable shifts its cumulants: d/dH sends v_k to v_(k+1), and d/dJ sends g_k
// to g_(k+1). So where those cumulants are all kept, the free energy gives other observables.
namespace lce {

/// Without the factor d of a symbolic dimension.
Rational links_per_site(const Lattice& lattice);

/// chi_n from the free energy with odd v_k.
Expansion susceptibility_in_field(const Expansion& free_energy, const Problem& problem);

/// link_n, the n-th derivative by J of ln Z_R per link = W1(J) + R W / (links per site), where W1 generates
/// the g_k of a single link. For even links, `free_energy` must hold the terms with up to n odd g_k.
Expansion link_observable(const Expansion& free_energy, const Problem& problem);

}  // namespace lce

#pragma once

#include <vector>

#include "generator/problem/lattices/lattice.hpp"

// Sums over the random walks from one site, each weighted by the product of the couplings c_l of its steps.
// They use neither engine. The dimension must be a number.
namespace lce {

/// q, the sum of the couplings at a site. With c_l = 1 it is the coordination number.
Rational coupling_sum(const Lattice& lattice);

/// Entry n is the sum over the closed walks of n steps. The list stops short of `longest` if the walks reach
/// too many sites to keep track of.
std::vector<Rational> closed_walks(const Lattice& lattice, int longest);

/// Entry n is the sum of the squared end-to-end distance over the walks of n steps, on an infinite lattice.
std::vector<Rational> walk_square_distances(const Lattice& lattice, int longest);

}  // namespace lce

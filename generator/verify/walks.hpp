#pragma once

#include <vector>

#include "generator/problem/lattices/lattice.hpp"

// Sums over the walks from one site, each weighted by its couplings. They use neither engine.
// The dimension must be a number.
namespace lce {

/// The sum of the couplings at a site: the walks of one step.
Rational coupling_sum(const Lattice& lattice);

/// The walks that return, by length from 0. The list stops short of `longest` if they spread too widely.
std::vector<Rational> closed_walks(const Lattice& lattice, int longest);

/// The sum of the squared distance from end to end, by length from 0, on an infinite lattice.
std::vector<Rational> walk_square_distances(const Lattice& lattice, int longest);

}  // namespace lce

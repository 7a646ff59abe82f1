#pragma once

#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"

// link_n, and chi_n for a measure that is not even, follow from the free energy by differentiation
// (problem/sources.hpp). They need no blocks of their own. Nor does mu2 where it follows from the pair
// series.
namespace lce::blocks {

/// The problem whose blocks must be summed to solve `problem`.
Problem block_source(const Problem& problem);

/// The series of `problem`, from that of its `block_source`.
Expansion from_block_source(const Problem& problem, Expansion series);

}  // namespace lce::blocks

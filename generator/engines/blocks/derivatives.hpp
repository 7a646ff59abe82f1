#pragma once

#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"

// Observables that are derivatives of the free energy by a shift of its cumulants need no blocks of their
// own.
namespace lce::blocks {

/// The problem whose blocks must be summed to solve `problem`.
Problem block_source(const Problem& problem);

/// The series of `problem`, from that of its `block_source`.
Expansion from_block_source(const Problem& problem, Expansion series);

}  // namespace lce::blocks

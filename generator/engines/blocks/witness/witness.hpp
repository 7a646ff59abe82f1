#pragma once

#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/witness/closed_form.hpp"

// The *witness* of a derivation is a second sum over the same blocks, in which every embedding number is 1.
// Renormalised, it must give the free energy of a system that is solved in closed form. That tests the list
// of skeletons, their symmetry factors, the fillings, the O(N) factors and the renormalisation.
namespace lce::blocks {

inline WitnessSystem witness_system(const Job& job) {
  return job.bounds.bipartite ? WitnessSystem::two_sites : WitnessSystem::one_site;
}

/// Compares the two at the `seeded_point`. Throws WitnessMismatch, with the first order that differs.
void check_witness(const Job& job, const BlockTable& witness);

}  // namespace lce::blocks

#pragma once

#include "generator/engines/blocks/embedding/lattice_plan.hpp"

// `embedding_refusal` and `plan_lattice` for a `LabelledLattice`.
namespace lce::blocks {

std::optional<std::string> labelled_refusal(const Lattice& lattice, int order, DisplacementWeight weight);

/// Sets `plan.labelled`, and gives the lattice of the channel.
SearchLattice plan_labelled(const Lattice& lattice, int order, DisplacementWeight weight, LatticePlan& plan);

/// The same for a lattice with a formula, whose two species alternate.
void plan_alternating(LatticePlan& plan);

/// Whether some pairs of neighbours are joined by several links, and others otherwise.
bool has_unequal_parallel_links(const Lattice& lattice);

}  // namespace lce::blocks

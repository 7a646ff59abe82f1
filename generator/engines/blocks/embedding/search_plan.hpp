#pragma once

#include "generator/engines/blocks/embedding/lattice_plan.hpp"

// The part of a lattice plan for lattices that have no formula.
namespace lce::blocks {

std::optional<std::string> search_refusal(const Lattice& lattice, int order, DisplacementWeight weight);

/// Makes the weights of the links and the squared distances integers, and puts the factors that undo
/// that into `plan`.
SearchLattice plan_search(const Lattice& lattice, const LineKinds& lines, int order,
                          DisplacementWeight weight, LatticePlan& plan);

}  // namespace lce::blocks

#pragma once

#include "generator/engines/blocks/embedding/lattice_plan.hpp"

// `embedding_refusal` and `plan_lattice` for the lattices that fail `has_formula` and need a `SiteSearch`.
namespace lce::blocks {

std::optional<std::string> search_refusal(const Lattice& lattice, int order, DisplacementWeight weight);

/// Scales the couplings and the squared distances to integers, and sets `plan.line_factors` and
/// `plan.spread_unit` to undo that.
SearchLattice plan_search(const Lattice& lattice, const LineKinds& lines, int order,
                          DisplacementWeight weight, LatticePlan& plan);

}  // namespace lce::blocks

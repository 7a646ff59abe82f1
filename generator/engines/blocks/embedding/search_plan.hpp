#pragma once

#include "generator/engines/blocks/embedding/lattice_plan.hpp"

// `embedding_refusal` and `plan_lattice` for the lattices that fail `has_formula` and are not labelled.
namespace lce::blocks {

/// A sweep tells the embeddings apart by the kind of link under each edge, which is slower than a search for
/// each filling if there are more kinds than this.
constexpr int most_swept_kinds = 3;

/// No two vertices of a block of this order are farther apart.
int radius_for(int order);

/// The squared distance of each orbit, as a whole multiple of `unit`, which this sets.
std::vector<Integer> orbit_squares(const Lattice& lattice, const PairOrbits& pairs, Rational& unit);

std::optional<std::string> search_refusal(const Lattice& lattice, int order, DisplacementWeight weight);

/// Scales the couplings and the squared distances to integers, and sets `plan.line_factors` and
/// `plan.spread_unit` to undo that.
SearchLattice plan_search(const Lattice& lattice, const LineKinds& lines, int order,
                          DisplacementWeight weight, LatticePlan& plan);

}  // namespace lce::blocks

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/engines/blocks/embedding/embeddings.hpp"
#include "generator/engines/blocks/filling/line_kinds.hpp"
#include "generator/problem/lattices/lattice.hpp"
#include "generator/problem/observable.hpp"

namespace lce::blocks {

/// How the series of one lattice comes from channels.
///
/// Embedding numbers are polynomials in the dimension, and in the neighbours of the complete graph, that
/// vanish at 0. Where that parameter is symbolic or too large for machine integers, the channels are the
/// lattices with parameter 1, 2, ..., `nodes`, and the rest is interpolation.
struct LatticePlan {
  std::vector<Channel> channels;  ///< for each node its count, and its spread under the weight x^2
  int nodes = 1;
  std::optional<int> parameter = 1;  ///< where to interpolate; nothing keeps it symbolic
  bool bipartite = true;
  std::vector<Rational> line_factors;  ///< what the channels leave out, by the order of a line
  Rational spread_unit = 1;
};

/// Why the embedding numbers of blocks up to `order` are out of reach, if they are.
std::optional<std::string> embedding_refusal(const Lattice& lattice, int order, DisplacementWeight weight);

/// Requires that there is no refusal.
LatticePlan plan_lattice(const Lattice& lattice, const LineKinds& lines, int order,
                         DisplacementWeight weight);

/// Whether no block up to this order has an odd cycle.
bool sums_bipartite_blocks(const Lattice& lattice, int order);

/// Whether some pairs of neighbours are coupled otherwise than the rest.
bool has_unequal_links(const Lattice& lattice);

/// Whether the embedding numbers come from formulas, with no search over sites.
bool has_formula(const Lattice& lattice, int order);

}  // namespace lce::blocks

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/engines/blocks/embedding/embeddings.hpp"
#include "generator/engines/blocks/embedding/labelled_lattice.hpp"
#include "generator/engines/blocks/filling/line_kinds.hpp"
#include "generator/problem/lattices/lattice.hpp"
#include "generator/problem/observable.hpp"

namespace lce::blocks {

/// The channels that one lattice needs, and how `series_from_table` combines their sums.
///
/// An embedding number is a polynomial in a parameter p, and vanishes at p = 0. Here p is the dimension of a
/// hypercubic lattice, or the number of neighbours in a complete graph. If p is symbolic or large, the
/// channels are the lattices with p = 1, 2, ..., `nodes`, and the result is interpolated. Otherwise the
/// lattice itself is the only node, and `parameter` is 1.
struct LatticePlan {
  std::vector<Channel> channels;     ///< for each node its embedding number, then for mu2 its spread
  int nodes = 1;                     ///< of the interpolation
  std::optional<int> parameter = 1;  ///< the p to interpolate to; empty for symbolic d
  bool bipartite = true;
  /// The channels count in integers. To restore the couplings, each line of order n in K is multiplied by
  /// `line_factors[n]`, and to restore the unit of length, each spread by `spread_unit`.
  std::vector<Rational> line_factors;
  Rational spread_unit = 1;
  std::shared_ptr<const LabelledLattice> labelled = {};  ///< null unless it `is_labelled`
};

/// Why the embedding numbers of blocks up to `order` are out of reach, if they are.
std::optional<std::string> embedding_refusal(const Lattice& lattice, int order, DisplacementWeight weight);

/// Requires that `embedding_refusal` gives nothing.
LatticePlan plan_lattice(const Lattice& lattice, const LineKinds& lines, int order,
                         DisplacementWeight weight);

/// Whether only bipartite blocks, those without an odd cycle, contribute up to this order.
bool sums_bipartite_blocks(const Lattice& lattice, int order);

/// In how many different ways pairs of neighbours are coupled.
int count_of_link_kinds(const Lattice& lattice);

/// Whether the embedding numbers come from formulas, and not from sweeps.
bool has_formula(const Lattice& lattice, int order, DisplacementWeight weight = DisplacementWeight::one);

}  // namespace lce::blocks

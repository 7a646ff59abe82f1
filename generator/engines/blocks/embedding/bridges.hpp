#pragma once

#include "generator/engines/blocks/embedding/axis_counts.hpp"

namespace lce::blocks {

/// A vertex of a skeleton, `steps` edges along a chain of this `length` between the branch vertices `from`
/// and `to`. A branch vertex has chain = -1, and is its own `from` and `to`.
struct ChainPoint {
  int chain, from, to, length, steps;
};

std::array<ChainPoint, capacity> chain_points(const Topology& topology, const Skeleton& skeleton);

/// The spread (see `Spreads`) of any two vertices, from the embedding number and the `spreads` of the branch
/// vertices. A chain with given ends is a random walk bridge: all orderings of its steps occur equally often,
/// which fixes their mean and covariance. Requires one site in the lattice's cell, and links of length 1.
Count bridge_spread(const ChainPoint& first, const ChainPoint& second, Count embeddings,
                    const Spreads& spreads);

}  // namespace lce::blocks

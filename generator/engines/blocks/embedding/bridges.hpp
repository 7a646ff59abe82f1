#pragma once

#include "generator/engines/blocks/embedding/axis_counts.hpp"

namespace lce::blocks {

/// A vertex of a skeleton, `steps` from the start of a chain. A branch vertex is at step 0 of no chain.
struct ChainPoint {
  int chain, from, to, length, steps;
};

std::array<ChainPoint, capacity> chain_points(const Topology& topology, const Skeleton& skeleton);

/// The sum over all `embeddings` of the squared distance between any two vertices, from that between the
/// branch vertices. Holds where the lattice has one site in its cell and all links have length 1: given the
/// ends of a chain, its steps are then exchangeable, which fixes their mean and their covariance.
Count bridge_spread(const ChainPoint& first, const ChainPoint& second, Count embeddings,
                    const Spreads& spreads);

}  // namespace lce::blocks

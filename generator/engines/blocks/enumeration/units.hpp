#pragma once

#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// A share of the enumeration that needs nothing from any other.
struct Unit {
  Topology topology;
  int fewest_edges = 0;       ///< of its skeletons. Each length of ring is a unit of its own
  bool descendants = false;   ///< it also holds all that grows from `topology`
  int slice = 0, slices = 1;  ///< it holds the skeletons whose number is `slice` modulo `slices`
};

/// About 100 log2 of a unit's time in microseconds, from a fit to chi2 on sc at order 22. In integers, since
/// it orders the units on every machine alike.
int cost_exponent(const Unit& unit, const SkeletonBounds& bounds);

/// Units that together hold every skeleton once. The costly ones come first, so that workers end together
/// and shards are alike.
///
/// Stored checkpoints and shards count units in this order, and their batches in that of
/// `TopologyTree::walk`. A change to either needs a new version of their format.
std::vector<Unit> list_units(const SkeletonBounds& bounds, int threads);

}  // namespace lce::blocks

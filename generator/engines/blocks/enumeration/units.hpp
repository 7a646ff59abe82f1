#pragma once

#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// A *unit* of work: skeletons that one thread can list and sum independently of all others. They are those
/// of one topology, or a slice of them, or those of a whole subtree of the `TopologyTree`.
struct Unit {
  Topology topology;
  int fewest_edges = 0;       ///< of its skeletons. Each length of ring is a unit of its own
  bool descendants = false;   ///< it also holds the subtree below `topology`
  int slice = 0, slices = 1;  ///< it holds the skeletons whose number is `slice` modulo `slices`
};

/// About 100 log2 of a unit's time in microseconds, from a fit to chi2 on sc at order 22. It uses integers
/// only, so that every machine sorts the units in the same order.
int cost_exponent(const Unit& unit, const SkeletonBounds& bounds);

/// Units that together hold every skeleton once. The costly ones come first, so that workers end together
/// and shards are alike.
///
/// Stored checkpoints and shards count units in this order, and their batches in that of
/// `TopologyTree::walk`. A change to either needs a new version of their format.
std::vector<Unit> list_units(const SkeletonBounds& bounds, int threads);

}  // namespace lce::blocks

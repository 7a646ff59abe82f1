#pragma once

#include <functional>
#include <vector>

#include "generator/engines/blocks/enumeration/subdivisions.hpp"
#include "generator/engines/blocks/enumeration/units.hpp"

namespace lce::blocks {

/// Lists each topology once by canonical augmentation (McKay 1998): a topology's parent is what remains
/// without its canonical removable chain, so no list of those already seen is needed. Keep one for each
/// thread.
class TopologyTree {
 public:
  explicit TopologyTree(const SkeletonBounds& bounds) : bounds_(bounds), subdivisions_(bounds) {}

  /// Calls `visit` for each *batch* of `unit`, except the first `skipped`. A batch is a few skeletons of one
  /// topology, and is the step in which checkpoints record progress.
  ///
  /// A family may hold up to `at_once` batches. With `slices` > 1, it holds those of as many slices from that
  /// of `unit` on, the same number of each.
  void walk(const Unit& unit, std::uint32_t skipped, const std::function<void(const Family&)>& visit,
            std::uint32_t at_once = 1, std::uint32_t slices = 1);

  /// Calls `enter(topology, fewest_edges)` for `topology`, which is then selected and labelled, and goes on
  /// to its children if that gives true.
  using Enter = std::function<bool(const Topology&, int)>;
  void descend_from(const Topology& topology, const Enter& enter);

 private:
  void descend(const Topology& topology, int fewest_edges, const Enter& enter);
  void label(const Topology& topology, Labelling& result);
  bool last_chain_is_canonical(const Topology& topology);

  SkeletonBounds bounds_;
  Subdivisions subdivisions_;
  Labelling group_, tie_breaker_;
  std::vector<int> matrix_;
  Family family_, batch_;
};

}  // namespace lce::blocks

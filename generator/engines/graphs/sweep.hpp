#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "generator/engines/graphs/skeletons.hpp"

namespace lce::graphs {

/// One step of a *sweep*, in which `Embedder` places the sites of a skeleton one by one. The *frontier* is
/// the placed sites that still have a neighbour to place, and those that `plan_sweep` keeps. A position is an
/// index into `frontier`, or its size for the new site.
struct SweepStep {
  int site = 0;
  std::vector<int> frontier;  ///< before this step; the root, which is placed first, comes first
  std::vector<int> linked;    ///< the positions joined to the new site by an edge
  std::vector<int> distance;  ///< in the skeleton, from each position to the new site
  std::vector<int> kept;      ///< the positions that make up the next frontier
};

/// An order in which to place the sites that keeps the frontier small. The root stays on it throughout,
/// unless `keeps_root` is false. With `ends`, one of them is the root, and the last frontier consists of the
/// two.
std::vector<SweepStep> plan_sweep(const Skeleton& skeleton, std::optional<std::pair<int, int>> ends,
                                  bool keeps_root = true);

}  // namespace lce::graphs

#pragma once

#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// One step of a plain search over the sites of a skeleton's branch vertices.
struct Placement {
  /// A chain, or a piece of one, from a vertex that already has its site. Its edges are consecutive.
  struct Tie {
    int earlier, first_edge, length;
    bool is_reversed;  ///< its first edge is at the new vertex
  };

  int vertex;
  std::vector<Tie> ties;  ///< the shortest first
  bool is_free;           ///< nothing later is tied to this vertex, so its sum is a factor
};

/// The steps for all branch vertices but `root`. The root and the vertex `marked`, if that is not -1, may be
/// inner vertices of chains; they then count as branch vertices.
std::vector<Placement> placement_order(const Topology& topology, const Skeleton& skeleton, int root,
                                       int marked);

}  // namespace lce::blocks

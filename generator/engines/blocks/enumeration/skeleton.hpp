#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/enumeration/topology.hpp"

namespace lce::blocks {

/// Which skeletons can contribute. A skeleton needs its edges, and one more line for each two odd vertices
/// past `odd_vertices`; it is kept if that is at most `lines`.
struct SkeletonBounds {
  int lines = 0;
  int odd_vertices = capacity;
  bool bipartite = false;

  /// The most edges of a skeleton with `odd` odd vertices.
  int edges(int odd) const { return odd > odd_vertices ? lines - (odd - odd_vertices + 1) / 2 : lines; }
};

/// A simple 2-connected graph, or the single edge, as a length for each chain of its topology.
///
/// Its vertices are the branch vertices, then the inner vertices of each chain in turn, from `from` to `to`.
/// Its edges are those of each chain in turn, in the same direction.
struct Skeleton {
  std::array<std::uint8_t, capacity> length{};
  int edges = 0;
  std::uint32_t copies = 1;  ///< its symmetry factor is `Family::symmetry / copies`
};

/// A topology and skeletons of it, no two of them isomorphic.
struct Family {
  Topology topology;
  Unsigned128 symmetry = 1;  ///< divides 2 * edges!
  std::vector<Skeleton> skeletons;
};

/// The ends of each edge of a skeleton.
std::vector<Chain> skeleton_edges(const Topology& topology, const Skeleton& skeleton);

inline int skeleton_vertices(const Topology& topology, const Skeleton& skeleton) {
  return topology.vertices + skeleton.edges - topology.chain_count;
}

}  // namespace lce::blocks

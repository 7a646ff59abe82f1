#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/enumeration/topology.hpp"

namespace lce::blocks {

/// Which skeletons can contribute. At most `odd_vertices` vertices of a block have odd degree, and an extra
/// line makes at most two even. So a skeleton with e edges and k odd vertices is kept if
/// e + max(0, k - odd_vertices) / 2 <= lines.
struct SkeletonBounds {
  int lines = 0;
  int odd_vertices = capacity;
  bool bipartite = false;

  /// The most edges of a skeleton with `odd` odd vertices.
  int edges(int odd) const { return odd > odd_vertices ? lines - (odd - odd_vertices + 1) / 2 : lines; }
};

/// For each chain of a topology its number of edges, then zeros.
using ChainLengths = std::array<std::uint8_t, capacity>;
/// A permutation of the branch vertices.
using VertexImages = std::array<std::uint8_t, capacity>;

/// A *skeleton* is a block whose parallel lines are merged into *edges*: a simple 2-connected graph, or the
/// single edge. It is stored as a length for each chain of its `Topology`.
///
/// Its vertices are the branch vertices, then the inner vertices of each chain in turn, from `from` to `to`.
/// Its edges are those of each chain in turn, in the same direction.
struct Skeleton {
  ChainLengths length{};
  int edges = 0;
  /// How many assignments of lengths give this skeleton. Its symmetry factor is `Family::symmetry / copies`.
  std::uint32_t copies = 1;
};

/// A topology and some of its skeletons, no two of them isomorphic: what the enumeration hands to a filler.
struct Family {
  Topology topology;
  Unsigned128 symmetry = 1;  ///< the order of the topology's automorphism group; divides 2 * edges!
  std::vector<Skeleton> skeletons;
  /// With the exchanges of parallel chains they generate that group, if there are three chains or more.
  std::vector<VertexImages> generators = {};
  std::uint32_t batches = 1;  ///< that it holds of each slice; see `TopologyTree::walk`
};

/// The ends of each edge of a skeleton.
std::vector<Chain> skeleton_edges(const Topology& topology, const Skeleton& skeleton);

inline int skeleton_vertices(const Topology& topology, const Skeleton& skeleton) {
  return topology.vertices + skeleton.edges - topology.chain_count;
}

}  // namespace lce::blocks

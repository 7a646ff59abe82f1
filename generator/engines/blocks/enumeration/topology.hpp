#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "generator/engines/blocks/integers.hpp"

namespace lce::blocks {

/// A *chain* is a path whose inner vertices have degree 2. Its ends are *branch vertices*: those of the
/// `Topology`.
struct Chain {
  std::uint8_t from, to;
  bool operator==(const Chain&) const = default;
};

/// A *topology* is the multigraph that is left of a skeleton when each chain is replaced by one edge.
///
/// Every vertex has degree 3 or more, except in the single edge (two vertices, one chain) and the ring (two
/// vertices, two chains).
struct Topology {
  int vertices = 0;
  int chain_count = 0;
  std::array<Chain, capacity> chain{};

  std::span<const Chain> chains() const { return {chain.data(), static_cast<std::size_t>(chain_count)}; }

  bool operator==(const Topology&) const = default;

  /// Bit v is set if vertex v has odd degree.
  std::uint32_t odd_vertices() const {
    std::uint32_t odd = 0;
    for (const auto [from, to] : chains()) odd ^= 1U << from ^ 1U << to;
    return odd;
  }
};

/// Two vertices joined by `chains` chains.
Topology two_vertex_topology(int chains);

/// Whether the topology stays 2-connected without this chain.
bool is_removable(const Topology& topology, int chain);

/// The same topology with each vertex tied to as many earlier ones as possible, so that searches over its
/// vertices prune early. Chains have from < to and are sorted, which puts parallel ones side by side.
Topology in_search_order(const Topology& topology);

}  // namespace lce::blocks

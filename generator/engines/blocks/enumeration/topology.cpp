#include "generator/engines/blocks/enumeration/topology.hpp"

#include <algorithm>
#include <bit>

namespace lce::blocks {
namespace {

using NeighbourSets = std::array<std::uint32_t, capacity>;

/// The vertices of `allowed` that paths within it reach from `start`.
std::uint32_t reachable(const NeighbourSets& neighbours, int start, std::uint32_t allowed) {
  std::uint32_t seen = 1U << start;
  for (std::uint32_t open = seen; open != 0;) {
    const std::uint32_t fresh = neighbours[std::countr_zero(open)] & allowed & ~seen;
    seen |= fresh;
    open = (open & (open - 1)) | fresh;
  }
  return seen;
}

}  // namespace

Topology two_vertex_topology(int chains) {
  Topology topology{2, chains, {}};
  std::fill_n(topology.chain.begin(), chains, Chain{0, 1});
  return topology;
}

// A new cut vertex would have to separate the two ends of the chain.
bool is_removable(const Topology& topology, int chain) {
  NeighbourSets neighbours{};
  for (int other = 0; other < topology.chain_count; ++other) {
    if (other == chain) continue;
    const auto [from, to] = topology.chain[other];
    neighbours[from] |= 1U << to;
    neighbours[to] |= 1U << from;
  }
  const auto [from, to] = topology.chain[chain];
  if ((neighbours[from] >> to & 1) != 0 || std::popcount(neighbours[from] & neighbours[to]) > 1) return true;
  for (int cut = 0; cut < topology.vertices; ++cut) {
    if (cut != from && cut != to && (reachable(neighbours, from, ~(1U << cut)) >> to & 1) == 0) return false;
  }
  return true;
}

Topology in_search_order(const Topology& topology) {
  constexpr int tie_to_earlier = 2 * capacity;  // outweighs any degree
  std::array<int, capacity> score{};
  for (const auto [from, to] : topology.chains()) ++score[from], ++score[to];
  std::array<std::uint8_t, capacity> position{};
  for (int placed = 0; placed < topology.vertices; ++placed) {
    const auto next = std::max_element(score.begin(), score.begin() + topology.vertices) - score.begin();
    position[next] = placed;
    score[next] = -capacity * tie_to_earlier;
    for (const auto [from, to] : topology.chains()) {
      if (from == next || to == next) score[from + to - next] += tie_to_earlier;
    }
  }
  Topology sorted = topology;
  const auto end = sorted.chain.begin() + sorted.chain_count;
  std::for_each(sorted.chain.begin(), end, [&](Chain& chain) {
    const std::uint8_t from = position[chain.from], to = position[chain.to];
    chain = {std::min(from, to), std::max(from, to)};
  });
  std::sort(sorted.chain.begin(), end,
            [](Chain a, Chain b) { return a.from * capacity + a.to < b.from * capacity + b.to; });
  return sorted;
}

}  // namespace lce::blocks

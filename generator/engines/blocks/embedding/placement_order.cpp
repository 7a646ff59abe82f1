#include "generator/engines/blocks/embedding/placement_order.hpp"

#include <algorithm>

namespace lce::blocks {
namespace {

struct Path {
  int from, to, first_edge, length;
};

std::vector<Path> paths_of(const Topology& topology, const Skeleton& skeleton, int root, int marked) {
  std::vector<Path> paths;
  for (int chain = 0, inner = topology.vertices, edge = 0; chain < topology.chain_count; ++chain) {
    paths.push_back({topology.chain[chain].from, topology.chain[chain].to, edge++, 1});
    for (int step = 1; step < skeleton.length[chain]; ++step, ++inner, ++edge) {
      if (inner == root || inner == marked) {
        paths.back().to = inner;
        paths.push_back({inner, topology.chain[chain].to, edge, 0});
      }
      ++paths.back().length;
    }
  }
  return paths;
}

}  // namespace

// Places next a vertex whose neighbours all have sites, or else the one that short paths confine most.
std::vector<Placement> placement_order(const Topology& topology, const Skeleton& skeleton, int root,
                                       int marked) {
  const std::vector<Path> paths = paths_of(topology, skeleton, root, marked);
  std::vector<Placement> steps;
  for (std::uint32_t placed = 1U << root;;) {
    std::array<double, capacity> score{};
    std::uint32_t waiting = 0;
    for (const auto& [from, to, first_edge, length] : paths) {
      const bool has_from = (placed >> from & 1) != 0, has_to = (placed >> to & 1) != 0;
      if (has_from != has_to) score[has_from ? to : from] += 1.0 / length;
      if (!has_from && !has_to) waiting |= 1U << from | 1U << to;
    }
    for (int vertex = 0; vertex < capacity; ++vertex) {
      if (score[vertex] > 0 && (waiting >> vertex & 1) == 0) score[vertex] = capacity;
    }
    const auto next = static_cast<int>(std::ranges::max_element(score) - score.begin());
    if (score[next] == 0) return steps;
    Placement& step = steps.emplace_back(Placement{next, {}, (waiting >> next & 1) == 0});
    for (const auto& [from, to, first_edge, length] : paths) {
      const int other = from + to - next;
      if ((from == next || to == next) && (placed >> other & 1) != 0)
        step.ties.push_back({other, first_edge, length, from == next});
    }
    std::ranges::sort(step.ties, {}, &Placement::Tie::length);
    placed |= 1U << next;
  }
}

}  // namespace lce::blocks

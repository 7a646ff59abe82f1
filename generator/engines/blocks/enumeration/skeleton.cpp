#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

std::vector<Chain> skeleton_edges(const Topology& topology, const Skeleton& skeleton) {
  std::vector<Chain> edges;
  edges.reserve(skeleton.edges);
  auto inner = static_cast<std::uint8_t>(topology.vertices);
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    std::uint8_t last = topology.chain[chain].from;
    for (int step = 1; step < skeleton.length[chain]; ++step) {
      edges.push_back({last, inner});
      last = inner++;
    }
    edges.push_back({last, topology.chain[chain].to});
  }
  return edges;
}

}  // namespace lce::blocks

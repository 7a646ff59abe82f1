#include "generator/engines/blocks/embedding/complete_embeddings.hpp"

#include <algorithm>

namespace lce::blocks {
namespace {

struct PartitionSearch {
  const Topology& topology;
  const Skeleton& skeleton;
  int sites;
  std::array<Count, capacity> returning{1}, leaving{0};  ///< walks to the same site, and to a given other
  std::array<int, capacity> site{};

  Count count(int vertex, int used) {
    if (vertex == topology.vertices) return 1;
    Count total = 0;
    for (int here = 0; here < std::min(used + 1, sites); ++here) {
      Count ways = here == used ? sites - used : 1;
      for (int chain = 0; chain < topology.chain_count && ways != 0; ++chain) {
        const auto [from, to] = topology.chain[chain];
        if (to == vertex) ways *= (site[from] == here ? returning : leaving)[skeleton.length[chain]];
      }
      site[vertex] = here;
      if (ways != 0) total += ways * count(vertex + 1, std::max(used, here + 1));
    }
    return total;
  }
};

}  // namespace

Count complete_embeddings(const Topology& topology, const Skeleton& skeleton, int sites) {
  PartitionSearch search{topology, skeleton, sites};
  for (int length = 1; length <= std::ranges::max(skeleton.length); ++length) {
    search.returning[length] = (sites - 1) * search.leaving[length - 1];
    search.leaving[length] = search.returning[length - 1] + (sites - 2) * search.leaving[length - 1];
  }
  return search.count(1, 1);
}

}  // namespace lce::blocks

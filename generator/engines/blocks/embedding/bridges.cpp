#include "generator/engines/blocks/embedding/bridges.hpp"

#include <algorithm>
#include <cstdlib>

namespace lce::blocks {

std::array<ChainPoint, capacity> chain_points(const Topology& topology, const Skeleton& skeleton) {
  std::array<ChainPoint, capacity> points{};
  int vertex = 0;
  for (; vertex < topology.vertices; ++vertex) points[vertex] = {-1, vertex, vertex, 1, 0};
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const auto [from, to] = topology.chain[chain];
    for (int steps = 1; steps < skeleton.length[chain]; ++steps) {
      points[vertex++] = {chain, from, to, skeleton.length[chain], steps};
    }
  }
  return points;
}

Count bridge_spread(const ChainPoint& first, const ChainPoint& second, Count embeddings,
                    const Spreads& spreads) {
  if (first.chain < 0 && second.chain < 0) return spreads[first.from][second.from];
  // The sum of the products of two different steps of the chain, over all l (l - 1) ordered pairs.
  const auto correlation = [&](const ChainPoint& point) {
    return spreads[point.from][point.to] - point.length * embeddings;
  };
  if (first.chain == second.chain) {
    const int apart = std::abs(first.steps - second.steps);
    return apart * embeddings +
           apart * (apart - 1) * correlation(first) / (first.length * (first.length - 1));
  }
  const int first_left = first.length - first.steps, second_left = second.length - second.steps;
  const Count between =
      first_left *
          (second_left * spreads[first.from][second.from] + second.steps * spreads[first.from][second.to]) +
      first.steps *
          (second_left * spreads[first.to][second.from] + second.steps * spreads[first.to][second.to]);
  const int first_gaps = std::max(first.length - 1, 1), second_gaps = std::max(second.length - 1, 1);
  const Count numerator = first_gaps * second_gaps * between -
                          first.steps * first_left * second.length * second_gaps * correlation(first) -
                          second.steps * second_left * first.length * first_gaps * correlation(second);
  return numerator / (first.length * first_gaps * second.length * second_gaps);
}

}  // namespace lce::blocks

#include "generator/engines/blocks/renormalisation/block_chains.hpp"

#include <algorithm>

namespace lce::blocks {

std::vector<ChainRoute> chain_routes(const LabelledLattice& lattice, int order) {
  std::vector<ChainRoute> routes;
  if (!lattice.pairs) return routes;
  const auto& [orbits, numbers] = *lattice.pairs;
  // Two vertices of a block lie on a cycle, unless it is the single edge.
  const auto least_lines = [](int distance) { return distance == 1 ? 1 : 2 * distance; };
  std::vector<std::vector<std::pair<const LatticeSite*, int>>> near(lattice.cell_sites);
  for (const auto& [pair, orbit] : numbers) {
    if (least_lines(orbits[orbit].distance) <= order) near[pair.from].emplace_back(&pair.to, orbit);
  }
  for (int whole = 0; whole < std::ssize(orbits); ++whole) {
    check_cancelled();
    const auto& [from, end] = orbits[whole].representative;
    std::map<int, std::map<int, int>> counts;
    for (const auto& [middle, block] : near[from]) {
      const int left = order - least_lines(orbits[block].distance);
      if (orbits[whole].distance - orbits[block].distance > left) continue;
      const auto rest = numbers.find(pair_of(*middle, end, lattice.extent));
      if (rest != numbers.end() && orbits[rest->second].distance <= left) ++counts[block][rest->second];
    }
    for (const auto& [block, rests] : counts) routes.push_back({whole, block, {rests.begin(), rests.end()}});
  }
  return routes;
}

}  // namespace lce::blocks

#include "generator/engines/blocks/enumeration/units.hpp"

#include <algorithm>
#include <bit>

#include "generator/engines/blocks/enumeration/topology_tree.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::blocks {
namespace {

/// A topology whose smallest skeleton is fewer than this many edges below the order has a small subtree,
/// which becomes one unit.
constexpr int spare_edges_of_a_unit = 6;
/// Keeps the list of units short at the highest orders: every process of a cluster makes it for itself.
constexpr int most_edges_of_a_split = 19;

/// From order 22 on, a topology with many edges to spare is too much for one unit, and is cut into slices.
/// Slices share fewer O(N) factors, so they are no more than the balance of a cluster needs.
constexpr int spare_edges_of_a_slice = 9, most_lines_unsliced = 21, most_halvings = 5;

/// The units are listed in parallel, by subtrees whose roots are within this many edges of `split_edges`.
constexpr int edges_listed_in_parallel = 3;

int split_edges(const SkeletonBounds& bounds) {
  return std::clamp(bounds.lines - spare_edges_of_a_unit, std::min(bounds.lines, 9), most_edges_of_a_split);
}

/// Appends the units of one topology. Gives whether its descendants need units of their own.
bool add_units(const Topology& topology, int fewest_edges, const SkeletonBounds& bounds,
               std::vector<Unit>& units) {
  const bool is_whole = fewest_edges > split_edges(bounds);
  const int halvings =
      std::min(bounds.lines - fewest_edges - spare_edges_of_a_slice, bounds.lines - most_lines_unsliced);
  const int slices = is_whole ? 1 : 1 << std::clamp(halvings, 0, most_halvings);
  for (int slice = 0; slice < slices; ++slice)
    units.push_back({topology, fewest_edges, is_whole, slice, slices});
  return !is_whole;
}

/// The units of the topologies with three chains or more, in parts that follow the order of the tree.
std::vector<std::vector<Unit>> branched_units(const SkeletonBounds& bounds, int threads) {
  std::vector<std::pair<Topology, bool>> tops;  // and whether the part takes in its descendants
  TopologyTree(bounds).descend_from(two_vertex_topology(3), [&](const Topology& topology, int fewest_edges) {
    return !tops.emplace_back(topology, fewest_edges > split_edges(bounds) - edges_listed_in_parallel).second;
  });
  std::vector<std::vector<Unit>> parts(tops.size());
  std::vector<TopologyTree> trees(thread_count(threads), TopologyTree(bounds));
  parallel_for(tops.size(), threads, [&](std::size_t part, int worker) {
    trees[worker].descend_from(tops[part].first, [&](const Topology& topology, int fewest_edges) {
      return add_units(topology, fewest_edges, bounds, parts[part]) && tops[part].second;
    });
  });
  return parts;
}

}  // namespace

int cost_exponent(const Unit& unit, const SkeletonBounds& bounds) {
  const int odd = std::popcount(unit.topology.odd_vertices());
  const int chains = unit.topology.chain_count, vertices = unit.topology.vertices;
  if (unit.descendants) {
    return 960 + 170 * (bounds.lines - unit.fewest_edges) - 75 * odd - 127 * chains + 214 * vertices;
  }
  return 60 + 115 * bounds.lines - 71 * unit.fewest_edges - 26 * odd - 23 * chains + 58 * vertices -
         100 * std::countr_zero(static_cast<unsigned>(unit.slices));
}

std::vector<Unit> list_units(const SkeletonBounds& bounds, int threads) {
  std::vector<Unit> units;
  if (bounds.edges(2) >= 1) units.push_back({two_vertex_topology(1), 1});
  for (int length = bounds.lines; length >= 3; --length) {
    if (!bounds.bipartite || length % 2 == 0) units.push_back({two_vertex_topology(2), length});
  }
  for (const std::vector<Unit>& part : branched_units(bounds, threads)) {
    units.insert(units.end(), part.begin(), part.end());
  }
  std::ranges::stable_sort(units, std::greater(),
                           [&](const Unit& unit) { return cost_exponent(unit, bounds); });
  return units;
}

}  // namespace lce::blocks

#include "generator/engines/graphs/graph.hpp"

#include <algorithm>
#include <numeric>

namespace lce::graphs {

std::vector<int> pieces(const Graph& graph) {
  std::vector<int> least(graph.vertices());
  std::iota(least.begin(), least.end(), 0);
  for (const Bundle& bundle : graph.bundles) {
    const auto [kept, merged] = std::minmax({least[bundle.from], least[bundle.to]});
    std::ranges::replace(least, merged, kept);
  }
  return least;
}

}  // namespace lce::graphs

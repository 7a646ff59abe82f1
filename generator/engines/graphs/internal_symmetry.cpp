#include "generator/engines/graphs/internal_symmetry.hpp"

#include <algorithm>
#include <numeric>

namespace lce::graphs {
namespace {

constexpr std::size_t most_known = 200'000;

}  // namespace

/// A graph in the course of pairing. A leg is a line to vertex 0, at which nothing is paired.
struct InternalSymmetry::Tangle {
  int size;
  std::vector<int> lines = std::vector<int>(size * size);  ///< none on the diagonal
  std::vector<int> degree = std::vector<int>(size);
  std::vector<int> loop_constants = {};  ///< a factor N + constant for each loop taken out

  int between(int first, int second) const { return lines[first * size + second]; }

  void add(int first, int second, int count) {
    lines[first * size + second] += count;
    lines[second * size + first] += count;
    degree[first] += count;
    degree[second] += count;
  }

  int first_neighbour(int vertex) const {
    int neighbour = 0;
    while (between(vertex, neighbour) == 0) ++neighbour;
    return neighbour;
  }

  /// Pairs two lines at `vertex`: one to `first`, which the caller has already removed, and one to `second`.
  /// If both lead to the same vertex, they form a loop there. It gives the factor N + k, for the k other ends
  /// at that vertex: N if its two ends pair with each other, and k ways to insert it into another pair.
  void join(int first, int vertex, int second) {
    add(vertex, second, -1);
    if (first != second) {
      add(first, second, 1);
    } else if (first != 0) {
      loop_constants.push_back(degree[first]);
    }
  }

  void smooth_two_line_vertices() {
    for (int vertex = 1; vertex < size; ++vertex) {
      if (degree[vertex] != 2) continue;
      const int first = first_neighbour(vertex);
      add(vertex, first, -1);
      join(first, vertex, first_neighbour(vertex));
      vertex = 0;
    }
  }

  /// The vertices that still have lines, by ascending degree.
  Tangle compacted() const {
    std::vector<int> kept = {0};
    for (int vertex = 1; vertex < size; ++vertex) {
      if (degree[vertex] > 0) kept.push_back(vertex);
    }
    std::sort(kept.begin() + 1, kept.end(),
              [&](int a, int b) { return std::pair(degree[a], a) < std::pair(degree[b], b); });
    Tangle result{static_cast<int>(kept.size())};
    for (int row = 0; row < result.size; ++row) {
      for (int column = 0; column < row; ++column) result.add(row, column, between(kept[row], kept[column]));
    }
    return result;
  }
};

std::vector<Integer> InternalSymmetry::pairings(Tangle tangle) {
  meter_.spend_microseconds(1.5);
  tangle.smooth_two_line_vertices();
  const Tangle core = tangle.compacted();
  std::vector<Integer> result = {1};
  if (core.size > 1) {
    auto found = known_.find(core.lines);
    if (found == known_.end()) found = known_.emplace(core.lines, branch(core)).first;
    result = found->second;
  }
  for (const int constant : tangle.loop_constants) multiply_by_linear(result, constant);
  return result;
}

// Sums over the partners of one line at the vertex of least degree.
std::vector<Integer> InternalSymmetry::branch(const Tangle& tangle) {
  constexpr int vertex = 1;
  Tangle opened = tangle;
  const int first = opened.first_neighbour(vertex);
  opened.add(vertex, first, -1);
  std::vector<Integer> sum;
  for (int second = 0; second < opened.size; ++second) {
    const int ways = opened.between(vertex, second);
    if (ways == 0) continue;
    Tangle joined = opened;
    joined.join(first, vertex, second);
    const std::vector<Integer> part = pairings(std::move(joined));
    sum.resize(std::max(sum.size(), part.size()));
    for (std::size_t power = 0; power < part.size(); ++power) sum[power].add_product(part[power], ways);
  }
  return sum;
}

Polynomial InternalSymmetry::factor(const Graph& graph) {
  if (known_.size() > most_known) known_.clear();
  Tangle tangle{graph.vertices() + 1};
  for (int vertex = 0; vertex < graph.vertices(); ++vertex) tangle.add(0, vertex + 1, graph.legs[vertex]);
  for (const Bundle& bundle : graph.bundles) tangle.add(bundle.from + 1, bundle.to + 1, bundle.lines);
  const std::vector<Integer> counts = pairings(std::move(tangle));
  const Integer total = std::accumulate(counts.begin(), counts.end(), Integer(0));
  Polynomial result;
  for (const Integer& count : counts) result.push_back(count / total);
  return result;
}

}  // namespace lce::graphs

#include "generator/canonical/ordering.hpp"

#include <algorithm>
#include <numeric>

namespace lce {
namespace {

using Key = std::vector<long>;

/// Splits each rank by descending `key_of(vertex)`.
template <class KeyOf>
Ranks split(Ranks ranks, int vertices, KeyOf key_of) {
  Ranks finer;
  std::vector<Key> keys(vertices);
  for (auto& rank : ranks) {
    if (rank.size() > 1) {
      for (const int vertex : rank) keys[vertex] = key_of(vertex);
      std::ranges::sort(rank, [&](int a, int b) { return keys[a] > keys[b]; });
    }
    for (std::size_t i = 0; i < rank.size(); ++i) {
      if (i == 0 || keys[rank[i]] != keys[rank[i - 1]]) finer.emplace_back();
      finer.back().push_back(rank[i]);
    }
  }
  return finer;
}

/// For each neighbour of `vertex`, its entry in `heights` and the number of lines to it, packed into one
/// number. In descending order.
Key bundles(const IncidenceMatrix& matrix, int vertex, const std::vector<long>& heights) {
  Key key;
  key.reserve(matrix.vertices() + 1);
  for (int other = 0; other < matrix.vertices(); ++other) {
    if (other != vertex && matrix(vertex, other) != 0)
      key.push_back(heights[other] << 32 | matrix(vertex, other));
  }
  std::ranges::sort(key, std::greater());
  return key;
}

}  // namespace

std::string_view ordering_name(Ordering ordering) {
  constexpr std::array names = {"none", "local", "extended"};
  return names[static_cast<int>(ordering)];
}

Ranks ranked_vertices(const IncidenceMatrix& matrix, Ordering ordering) {
  const int vertices = matrix.vertices();
  Ranks ranks(1, std::vector<int>(vertices));
  std::iota(ranks[0].begin(), ranks[0].end(), 0);
  if (ordering == Ordering::none) return ranks;

  std::vector<long> heights(vertices, 0);
  ranks = split(std::move(ranks), vertices, [&](int vertex) {
    Key key = bundles(matrix, vertex, heights);
    key.insert(key.begin(), {matrix(vertex, vertex), std::accumulate(key.begin(), key.end(), 0L)});
    return key;
  });
  if (ordering == Ordering::local) return ranks;

  for (long before = 1; std::ssize(ranks) > before && std::ssize(ranks) < vertices;) {
    before = std::ssize(ranks);
    for (long rank = 0; rank < before; ++rank) {
      for (const int vertex : ranks[rank]) heights[vertex] = before - rank;
    }
    ranks = split(std::move(ranks), vertices, [&](int vertex) { return bundles(matrix, vertex, heights); });
  }
  return ranks;
}

Integer permutations_left(const Ranks& ranks) {
  Integer count = 1;
  for (const auto& rank : ranks) count *= factorial(rank.size());
  return count;
}

}  // namespace lce

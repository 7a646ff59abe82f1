#include "generator/engines/blocks/enumeration/ears.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <optional>

namespace lce::blocks {
namespace {

/// An invariant of each chain: the degrees of its ends, then what those ends are joined to.
std::array<std::uint64_t, capacity> chain_ranks(const Topology& topology) {
  std::array<std::uint32_t, capacity> degree{}, around{};
  for (const auto [from, to] : topology.chains()) ++degree[from], ++degree[to];
  for (const auto [from, to] : topology.chains()) {
    around[from] += degree[to] * degree[to] * degree[to];
    around[to] += degree[from] * degree[from] * degree[from];
  }
  std::array<std::uint64_t, capacity> ranks{};
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const auto [from, to] = topology.chain[chain];
    const std::uint64_t first = around[from], second = around[to];
    ranks[chain] = std::uint64_t{degree[from] * degree[to]} << 48 | (first * second + first + second);
  }
  return ranks;
}

/// Whether a removable chain ties with the last one; nothing if one outranks it.
std::optional<bool> last_chain_ties(const Topology& topology) {
  const auto ranks = chain_ranks(topology);
  const int last = topology.chain_count - 1;
  for (int chain = 0; chain < last; ++chain) {
    if (ranks[chain] > ranks[last] && is_removable(topology, chain)) return std::nullopt;
  }
  for (int chain = 0; chain < last; ++chain) {
    const bool is_rival = ranks[chain] == ranks[last] && topology.chain[chain] != topology.chain[last];
    if (is_rival && is_removable(topology, chain)) return true;
  }
  return false;
}

/// A quick test that spares most extensions their `chain_ranks`. A chain that is removable from the parent is
/// so from the child too, unless the new chain ends on it.
class Rivals {
 public:
  explicit Rivals(const Topology& parent) : parent_(parent) {
    for (const auto [from, to] : parent.chains()) ++degree_[from], ++degree_[to];
    std::fill(degree_.begin() + parent.vertices, degree_.end(), 2);
    std::array<int, capacity> by_rank{};
    for (int chain = 0; chain < parent.chain_count; ++chain)
      by_rank[chain] = degree_[parent.chain[chain].from] * degree_[parent.chain[chain].to] * capacity + chain;
    std::sort(by_rank.begin(), by_rank.begin() + parent.chain_count, std::greater());
    for (int place = 0; place < parent.chain_count && count_ < std::ssize(chains_); ++place) {
      if (is_removable(parent, by_rank[place] % capacity)) chains_[count_++] = by_rank[place] % capacity;
    }
  }

  /// Whether one of them outranks a new chain between these vertices. `split` has a bit for each chain that
  /// has got a new vertex.
  bool outrank(int first, int second, std::uint32_t split) const {
    const auto degree = [&](int vertex) {
      return degree_[vertex] + int{vertex == first || vertex == second};
    };
    return std::any_of(chains_.begin(), chains_.begin() + count_, [&](int chain) {
      const auto [from, to] = parent_.chain[chain];
      return (split >> chain & 1) == 0 && degree(from) * degree(to) > degree(first) * degree(second);
    });
  }

 private:
  const Topology& parent_;
  std::array<int, capacity> degree_{};
  std::array<int, 4> chains_{};  ///< the removable ones of the highest rank
  int count_ = 0;
};

/// Puts a new vertex on a chain, whose second half becomes the last chain.
std::uint8_t split_chain(Topology& topology, int chain) {
  const auto middle = static_cast<std::uint8_t>(topology.vertices++);
  topology.chain[topology.chain_count++] = {topology.chain[chain].to, middle};
  topology.chain[chain].to = middle;
  return middle;
}

}  // namespace

void list_extensions(const Topology& parent, int fewest_edges, const SkeletonBounds& bounds,
                     std::vector<Extension>& extensions) {
  extensions.clear();
  const std::uint32_t odd = parent.odd_vertices();
  const auto change = [&](int vertex) { return (odd >> vertex & 1) != 0 ? -1 : 1; };
  const auto fits = [&](int more_odd, int more_chains) {
    return std::max(fewest_edges + 1, parent.chain_count + more_chains) <=
           bounds.edges(std::popcount(odd) + more_odd);
  };
  if (!fits(-2, 1)) return;
  const Rivals rivals(parent);
  const auto join = [&](const Topology& before, std::uint8_t first, std::uint8_t second,
                        std::uint32_t split) {
    if (rivals.outrank(first, second, split)) return;
    Topology child = before;
    child.chain[child.chain_count++] = {first, second};
    if (const std::optional<bool> tied = last_chain_ties(child)) extensions.push_back({child, *tied});
  };
  const auto repeats = [&](int chain) { return chain > 0 && parent.chain[chain] == parent.chain[chain - 1]; };

  for (int second = 1; second < parent.vertices; ++second) {
    for (int first = 0; first < second; ++first) {
      if (fits(change(first) + change(second), 1)) join(parent, first, second, 0);
    }
  }
  for (int chain = 0; chain < parent.chain_count && fits(0, 2); ++chain) {
    if (repeats(chain)) continue;
    Topology once = parent;
    const std::uint8_t middle = split_chain(once, chain);
    for (int vertex = 0; vertex < parent.vertices; ++vertex) {
      if (fits(change(vertex) + 1, 2)) join(once, vertex, middle, 1U << chain);
    }
    for (int other = chain; other < parent.chain_count && fits(2, 3); ++other) {
      if (other > chain + 1 && repeats(other)) continue;
      Topology twice = once;
      const std::uint8_t second_middle = split_chain(twice, other);
      join(twice, middle, second_middle, 1U << chain | 1U << other);
    }
  }
}

std::vector<Chain> tied_chains(const Topology& topology) {
  const auto ranks = chain_ranks(topology);
  std::vector<Chain> tied;
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    if (ranks[chain] == ranks[topology.chain_count - 1] && is_removable(topology, chain)) {
      tied.push_back(topology.chain[chain]);
    }
  }
  return tied;
}

}  // namespace lce::blocks

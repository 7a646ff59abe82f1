#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "generator/engines/blocks/embedding/bridges.hpp"
#include "generator/engines/blocks/embedding/cubic_embeddings.hpp"
#include "generator/engines/blocks/embedding/site_search.hpp"

namespace lce::blocks {

struct CompleteGraph {
  int sites;
};

/// One sum over the embeddings of each block. An enumeration serves any number of channels.
struct Channel {
  std::string key;  ///< equal for two channels only if their sums are
  std::variant<CubicLattice, CompleteGraph, SearchLattice> lattice;
  /// Each embedding counts with the squared distance between the block's two odd vertices. The channel
  /// before this one is the same lattice without that factor.
  bool spread = false;
};

/// Whether the channel's links differ in weight, so that its sums depend on the lines of each edge.
bool is_weighted(const Channel& channel);

/// The only part of the engine that knows the lattice. Keep one for each thread.
class Embeddings {
 public:
  explicit Embeddings(const std::vector<Channel>& channels);

  /// Both arguments must outlive the calls of `sum` that follow.
  void select(const Topology& topology, const Skeleton& skeleton);

  /// The sum for the selected skeleton. `odd` has a bit for each of its odd vertices; unless those are two,
  /// a spread is 0. `bundles` says what each edge carries, and matters only in a weighted channel.
  Count sum(int channel, std::uint32_t odd, std::span<const int> bundles = {}) {
    return states_[channel].is_fixed ? states_[channel].count : varying_sum(channel, odd, bundles);
  }

 private:
  struct State {
    std::optional<SiteSearch> search;
    bool weighted = false;
    bool is_fixed = true;  ///< the sum is `count` for every filling
    Count count = 0;
    Spreads branch_spreads{}, spreads{};
    std::array<std::uint32_t, capacity> known_spreads{};
  };

  Count varying_sum(int channel, std::uint32_t odd, std::span<const int> bundles);
  Count spread(int channel, int first, int second);

  const std::vector<Channel>& channels_;
  std::vector<State> states_;
  CubicEmbeddings cubic_;
  const Topology* topology_ = nullptr;
  const Skeleton* skeleton_ = nullptr;
  std::array<ChainPoint, capacity> points_{};
};

}  // namespace lce::blocks

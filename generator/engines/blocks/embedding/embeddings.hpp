#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "generator/engines/blocks/embedding/bridges.hpp"
#include "generator/engines/blocks/embedding/cubic_embeddings.hpp"
#include "generator/engines/blocks/embedding/site_search.hpp"
#include "generator/engines/blocks/embedding/sweeps/profiles.hpp"

namespace lce::blocks {

struct CompleteGraph {
  int sites;
};

/// A *channel* is one lattice factor of a block's weight: its embedding number on one lattice, or its spread
/// (see `Spreads`) there. `BlockTable` keeps separate sums for each channel, so one enumeration serves many.
struct Channel {
  std::string key;  ///< equal for two channels only if their sums are
  std::variant<CubicLattice, CompleteGraph, SearchLattice> lattice;
  /// For mu2: each embedding counts with the squared distance between the block's two vertices of odd degree.
  /// The channel before this one must be the same lattice without that factor.
  bool spread = false;
};

/// Whether the channel's links differ in weight, so that its sums depend on the lines of each edge.
bool is_weighted(const Channel& channel);

/// Gives the fillers the value of each channel for one skeleton after another. Keep one for each thread.
class Embeddings {
 public:
  /// `bounds` spare a sweep the work for edges that cannot have several lines.
  explicit Embeddings(const std::vector<Channel>& channels, const SkeletonBounds& bounds = {most_lines});
  Embeddings(const Embeddings&) = delete;  // a copy would share its sweeps with another thread
  Embeddings(Embeddings&&) = default;

  /// Both arguments must outlive the calls of `sum` that follow.
  void select(const Topology& topology, const Skeleton& skeleton);

  /// The value of `channel` for the selected skeleton. `odd` has a bit for each vertex of odd degree in the
  /// filling; unless there are exactly two, a spread is 0. `bundles` has the number of the `Bundle` on each
  /// edge, and matters only if the channel `is_weighted`.
  Count sum(int channel, std::uint32_t odd, std::span<const int> bundles = {}) {
    return states_[channel].is_fixed ? states_[channel].count : varying_sum(channel, odd, bundles);
  }

 private:
  struct State {
    std::optional<SiteSearch> search;
    std::shared_ptr<Profiles> profiles;  ///< in its place; a spread shares those of the channel before it
    bool weighted = false;
    bool is_fixed = true;  ///< the sum is `count` for every filling
    Count count = 0;
    Spreads branch_spreads{}, spreads{};
    std::array<std::uint32_t, capacity> known_spreads{};
  };

  Count varying_sum(int channel, std::uint32_t odd, std::span<const int> bundles);
  Count swept_sum(int channel, std::span<const int> bundles, int first, int second);
  Count spread(int channel, int first, int second);

  const std::vector<Channel>& channels_;
  std::vector<State> states_;
  CubicEmbeddings cubic_;
  const Topology* topology_ = nullptr;
  const Skeleton* skeleton_ = nullptr;
  std::array<ChainPoint, capacity> points_{};
};

}  // namespace lce::blocks

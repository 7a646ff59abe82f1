#pragma once

#include <optional>
#include <span>
#include <vector>

#include "generator/engines/blocks/witness/point_search.hpp"
#include "generator/engines/blocks/witness/tampering.hpp"

namespace lce::blocks {

/// Counts a sample of the embedding numbers of one channel again, by a plain search. The witness cannot see
/// them. Keep one for each thread.
///
/// A hash of the skeleton decides whether it is drawn, so the sample is the same in every run. Its chance
/// falls with a bound on the steps of the search, which keeps the time to a few percent of the run.
class Recount {
 public:
  /// Adds 1 to `compared` for each comparison. `by_cell` is for sums over all sites of the cell.
  Recount(const Channel& channel, bool by_cell, std::uint64_t& compared, const Tampering* tampering);

  /// Both arguments must outlive `compare`.
  void select(const Topology& topology, const Skeleton& skeleton);

  /// If the selected skeleton is drawn and not yet compared, throws WitnessMismatch unless the search gives
  /// `found`. The other arguments are those of `Embeddings::sum`.
  void compare(Count& found, std::uint32_t odd = 0, std::span<const int> bundles = {}) {
    if (is_candidate_) compare_candidate(found, odd, bundles);
  }

 private:
  void compare_candidate(Count& found, std::uint32_t odd, std::span<const int> bundles);
  double most_steps(const std::vector<Placement>& order) const;

  const Channel& channel_;
  int roots_ = 1;  ///< the sites of the cell that are summed over
  std::uint64_t& compared_;
  const Tampering* tampering_;
  std::optional<PointSearch> by_points_;
  std::optional<SiteSearch> by_sites_;  ///< in its place
  std::vector<double> most_ends_;       ///< of walks from one site, by their length
  double neighbours_ = 0;

  const Topology* topology_ = nullptr;
  const Skeleton* skeleton_ = nullptr;
  double lot_ = 1;  ///< of the skeleton, uniform in [0, 1)
  bool is_candidate_ = false;
};

}  // namespace lce::blocks

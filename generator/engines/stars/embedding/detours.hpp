#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "generator/engines/stars/embedding/patch.hpp"

namespace lce::stars {

/// Counts the self-avoiding walks between two sites that miss some others, without following any of them.
/// Each walk is a bit, and each site has the set of the walks through it. Threads share it.
class Detours {
 public:
  using Site = Patch::Site;

  explicit Detours(const Patch& patch);

  /// The most steps that `count` takes: so many that the sets still fit the processor's cache.
  int longest() const { return longest_; }

  /// The walks of `steps` links from `from` to `to` whose inner sites are none of `occupied`. All these sites
  /// must lie on a star that the patch holds.
  std::uint64_t count(Site from, Site to, int steps, std::span<const Site> occupied) const;

 private:
  /// The walks of one length between two sites.
  struct Bundle {
    std::size_t walks = 0, words = 0;
    std::vector<Site> row_of;         ///< for each site; 0 if no walk passes it
    std::vector<std::uint64_t> rows;  ///< `words` for each
  };
  /// Those of one length from one site of the cell, by their last site.
  struct Fan {
    std::once_flag once;
    std::vector<Bundle> bundles;
  };

  void fill(Fan& fan, Site start, int steps) const;

  const Patch& patch_;
  int longest_ = 2;
  mutable std::vector<Fan> fans_;
};

}  // namespace lce::stars

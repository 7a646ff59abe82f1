#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "generator/engines/graphs/numbers.hpp"
#include "generator/engines/graphs/splittings.hpp"
#include "generator/engines/graphs/task.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// A *share* is a subset of the lines and legs of an outline: those of one replica, or of one colour (see
/// `ColourSum`). It is given by how many it takes from each multiple-line and each group of legs.
struct Share {
  std::uint64_t packed = 0;  ///< those counts, as bit fields
  /// For each site, the counts at its ports (see `Port`) as the digits of one number. The first port is the
  /// lowest digit, and each has its size plus 1 as the base.
  std::vector<int> at_site;
  Integer permutations = 1;  ///< the product of the factorials of those counts
  bool has_legs = false;
  /// At each site that it touches, it takes either everything, or a proper part of a multiple-line or leg
  /// pair. Otherwise the site's cumulant vanishes, since replicas are independent.
  bool can_be_replica = true;
};

/// Lists the shares of an outline that the symmetry of the spins allows, and partitions the outline into them
/// for `ColourSum`.
class Shares {
 public:
  using Visit = std::function<void(const std::vector<const Share*>&)>;

  Shares(const Outline& outline, const Task& task, WorkMeter& meter);

  const std::vector<Port>& ports(int site) const { return site_ports_[site]; }

  /// Visit each unordered partition once, with equal shares side by side. All legs of a replica carry its
  /// first component, so only one of its components has legs.
  void for_each_partition_into_replicas(const Visit& visit);
  void for_each_partition_into_components(const Share& replica, const Visit& visit);

 private:
  /// One multiple-line or group of legs. `unit` is the lowest bit of its field in `Share::packed`.
  struct Slot {
    Port port;
    std::vector<int> sites;
    std::uint64_t unit = 0;
    int taken = 0;
  };

  void add_slot(Port port, std::vector<int> sites);
  void list_shares(std::size_t slot, bool can_be_replica);
  void keep_share(bool can_be_replica);
  bool fits(const Share& share, std::uint64_t whole) const;
  void partition(std::uint64_t left, std::span<const Share* const> candidates,
                 std::vector<const Share*>& chosen, const Visit& visit);

  WorkMeter& meter_;
  bool even_;
  bool components_;  ///< a spin has several
  bool replicas_;    ///< there can be several
  std::vector<Slot> slots_;
  std::vector<std::vector<Port>> site_ports_;
  std::vector<std::vector<std::size_t>> site_slots_;
  std::uint64_t whole_ = 0;
  std::uint64_t guards_ = 0;   ///< a spare bit above each count, which a subtraction borrows
  std::vector<Share> shares_;  ///< descending
};

}  // namespace lce::graphs

#include "generator/engines/graphs/shares.hpp"

#include <algorithm>
#include <bit>

namespace lce::graphs {

Shares::Shares(const Outline& outline, const Task& task, WorkMeter& meter)
    : meter_(meter),
      even_(task.kind.even),
      components_(traits(task.variables.spins).polynomial_in_n),
      replicas_(task.variables.replicas || task.kind.paired_legs),
      site_ports_(outline.legs.size()),
      site_slots_(outline.legs.size()) {
  for (int site = 0; site < std::ssize(outline.legs); ++site) {
    for (const Port port : leg_ports(outline.legs[site], task.kind)) add_slot(port, {site});
  }
  for (const OutlineEdge& edge : outline.edges) {
    for (const int lines : edge.ties) add_slot({Port::Kind::tie, lines}, {edge.from, edge.to});
  }
  // A line or leg takes two bits at most, so 20 lines and 8 legs fit.
  std::uint64_t unit = 1;
  for (std::size_t index = slots_.size(); index-- > 0;) {
    Slot& slot = slots_[index];
    slot.unit = unit;
    whole_ += unit * slot.port.size;
    unit <<= std::bit_width(static_cast<unsigned>(slot.port.size));
    guards_ |= unit;
    unit <<= 1;
  }
  list_shares(0, true);
}

void Shares::add_slot(Port port, std::vector<int> sites) {
  for (const int site : sites) {
    site_ports_[site].push_back(port);
    site_slots_[site].push_back(slots_.size());
  }
  slots_.push_back({port, std::move(sites)});
}

void Shares::list_shares(std::size_t slot, bool can_be_replica) {
  meter_.spend_microseconds(0.05);
  if (slot == slots_.size()) {
    keep_share(can_be_replica);
    return;
  }
  Slot& current = slots_[slot];
  const int most = current.port.kind == Port::Kind::leg_pair ? 1 : current.port.size;
  for (current.taken = most; current.taken >= (components_ || replicas_ ? 0 : most); --current.taken) {
    bool allowed = true;
    bool tied = can_be_replica && (replicas_ || current.taken == most);
    for (const int site : current.sites) {
      if (site_slots_[site].back() != slot) continue;
      int taken = 0;
      int others = 0;
      bool bound = false;
      for (const std::size_t index : site_slots_[site]) {
        const Slot& met = slots_[index];
        taken += met.taken;
        others += met.port.size - met.taken;
        bound |= met.port.binds(met.taken);
      }
      allowed &= !even_ || taken % 2 == 0;
      tied &= taken == 0 || others == 0 || bound;
    }
    if (allowed && (tied || components_)) list_shares(slot + 1, tied);
  }
}

void Shares::keep_share(bool can_be_replica) {
  meter_.spend_microseconds(0.4);
  Share share{0, std::vector<int>(site_slots_.size()), 1, false, can_be_replica};
  for (std::size_t index = slots_.size(); index-- > 0;) {
    const Slot& slot = slots_[index];
    share.packed += slot.unit * slot.taken;
    for (const int site : slot.sites)
      share.at_site[site] = share.at_site[site] * (slot.port.size + 1) + slot.taken;
    for (int factor = 2; factor <= slot.taken; ++factor) share.permutations *= factor;
    share.has_legs |= slot.taken > 0 && slot.port.kind != Port::Kind::tie;
  }
  if (share.packed != 0) shares_.push_back(std::move(share));
}

bool Shares::fits(const Share& share, std::uint64_t whole) const {
  return (((whole | guards_) - share.packed) & guards_) == guards_;
}

// Shares descend, so each must take from the first slot that has anything left.
void Shares::partition(std::uint64_t left, std::span<const Share* const> candidates,
                       std::vector<const Share*>& chosen, const Visit& visit) {
  if (left == 0) {
    visit(chosen);
    return;
  }
  meter_.spend_microseconds(0.1 + 0.003 * static_cast<double>(candidates.size()));
  std::vector<const Share*> fitting;
  std::ranges::copy_if(candidates, std::back_inserter(fitting),
                       [&](const Share* share) { return fits(*share, left); });
  const std::uint64_t least =
      std::ranges::find_if(slots_, [&](const Slot& slot) { return slot.unit <= left; })->unit;
  for (std::size_t index = 0; index < fitting.size() && fitting[index]->packed >= least; ++index) {
    chosen.push_back(fitting[index]);
    partition(left - fitting[index]->packed, std::span(fitting).subspan(index), chosen, visit);
    chosen.pop_back();
  }
}

void Shares::for_each_partition_into_replicas(const Visit& visit) {
  std::vector<const Share*> candidates, chosen;
  for (const Share& share : shares_) {
    if (share.can_be_replica) candidates.push_back(&share);
  }
  partition(whole_, candidates, chosen, visit);
}

void Shares::for_each_partition_into_components(const Share& replica, const Visit& visit) {
  if (!components_) {
    visit({&replica});
    return;
  }
  // The slots of the legs come first, and so hold the highest bits.
  const auto first_tie =
      std::ranges::find_if(slots_, [](const Slot& slot) { return slot.port.kind == Port::Kind::tie; });
  const std::uint64_t leg_unit = first_tie == slots_.begin() ? ~std::uint64_t{0} : (first_tie - 1)->unit;
  std::vector<const Share*> candidates, chosen;
  for (const Share& share : shares_) {
    if (!share.has_legs || share.packed / leg_unit == replica.packed / leg_unit) candidates.push_back(&share);
  }
  partition(replica.packed, candidates, chosen, visit);
}

}  // namespace lce::graphs

#include "generator/engines/blocks/embedding/site_search.hpp"

#include <algorithm>

namespace lce::blocks {
namespace {

/// The tables of walks are dropped when they hold more entries than this.
constexpr std::size_t most_walk_entries = 1 << 23;

}  // namespace

Count SiteSearch::count(const Topology& topology, const Skeleton& skeleton, std::span<const int> bundles) {
  return search(placement_order(topology, skeleton, 0, -1), bundles, {0, 0, -1});
}

Count SiteSearch::spread(const Topology& topology, const Skeleton& skeleton, std::span<const int> bundles,
                         int first, int second) {
  const auto [root, marked] = std::minmax(first, second);
  return search(placement_order(topology, skeleton, root, marked), bundles, {root, 0, marked});
}

Count SiteSearch::search(const std::vector<Placement>& order, std::span<const int> bundles,
                         const Anchor& anchor) {
  if (walks_.size() * region_.size() * region_.cell_sites() > most_walk_entries) walks_.clear();
  ties_.clear();
  placements_.clear();
  for (const Placement& step : order) {
    const auto first_tie = static_cast<int>(ties_.size());
    for (const auto& [earlier, first_edge, length, is_reversed] : step.ties) {
      row_.assign(bundles.begin() + first_edge, bundles.begin() + first_edge + length);
      if (is_reversed) std::ranges::reverse(row_);
      ties_.push_back({earlier, &walks(row_)});
    }
    placements_.push_back({step.vertex, first_tie, static_cast<int>(ties_.size()), step.is_free});
  }
  marked_ = anchor.marked;
  site_[anchor.root] = anchor.site;
  return place(0);
}

const SiteSearch::Walks& SiteSearch::walks(const std::vector<int>& bundles) {
  if (const auto known = walks_.find(bundles); known != walks_.end()) return known->second;
  const Walks* shorter = bundles.empty() ? nullptr : &walks({bundles.begin(), bundles.end() - 1});
  Walks result;
  for (int start = 0; start < region_.cell_sites(); ++start) {
    std::vector<Count>& to_site = result.to_site.emplace_back(region_.size() + 1);
    if (shorter == nullptr) {
      to_site[start] = 1;
    } else {
      const std::vector<Count>& weights = lattice_.edge_weights[bundles.back()];
      for (const int site : shorter->reached[start]) {
        for (const auto [next, kind] : region_.links(site)) {
          to_site[next] += shorter->to_site[start][site] * (weights.size() == 1 ? 1 : weights[kind]);
        }
      }
    }
    std::vector<std::uint16_t>& reached = result.reached.emplace_back();
    for (int site = 0; site < region_.size(); ++site) {
      if (to_site[site] != 0) reached.push_back(site);
    }
  }
  return walks_.emplace(bundles, std::move(result)).first->second;
}

Count SiteSearch::place(std::size_t step) {
  if (step == placements_.size()) return 1;
  const auto [vertex, first_tie, end_tie, is_free] = placements_[step];
  const int anchor = site_[ties_[first_tie].earlier];
  const Walks& proposals = *ties_[first_tie].walks;
  const std::uint16_t* const moved = region_.moved_to(anchor);
  const Count* const from_anchor = proposals.to_site[region_.type(anchor)].data();
  Count total = 0;
  for (const int offset : proposals.reached[region_.type(anchor)]) {
    const int site = moved[offset];
    if (site == region_.size()) continue;
    Count ways = from_anchor[offset];
    if (step == 0 && !region_.orbit_sizes.empty()) ways *= region_.orbit_sizes[site];
    for (int tie = first_tie + 1; tie < end_tie && ways != 0; ++tie) {
      const int other = site_[ties_[tie].earlier];
      ways *= ties_[tie].walks->to_site[region_.type(other)][region_.seen_from(other)[site]];
    }
    if (vertex == marked_) ways *= region_.squared_distances[site];
    if (ways == 0) continue;
    site_[vertex] = site;
    total += is_free ? ways : ways * place(step + 1);
  }
  return is_free && total != 0 ? total * place(step + 1) : total;
}

}  // namespace lce::blocks

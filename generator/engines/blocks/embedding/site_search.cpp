#include "generator/engines/blocks/embedding/site_search.hpp"

#include <algorithm>

namespace lce::blocks {
namespace {

/// The tables of walks are dropped when they hold more entries than this.
constexpr std::size_t most_walk_entries = 1 << 23;

}  // namespace

Count SiteSearch::count(const Topology& topology, const Skeleton& skeleton, std::span<const int> bundles) {
  marked_ = -1;
  return search(topology, skeleton, bundles, 0);
}

Count SiteSearch::spread(const Topology& topology, const Skeleton& skeleton, std::span<const int> bundles,
                         int first, int second) {
  marked_ = std::max(first, second);
  return search(topology, skeleton, bundles, std::min(first, second));
}

Count SiteSearch::search(const Topology& topology, const Skeleton& skeleton, std::span<const int> bundles,
                         int root) {
  if (walks_.size() * region_.size() * region_.cell_sites() > most_walk_entries) walks_.clear();
  split_into_paths(topology, skeleton, root);
  plan(bundles, root);
  site_[root] = 0;
  return place(0);
}

void SiteSearch::split_into_paths(const Topology& topology, const Skeleton& skeleton, int root) {
  paths_.clear();
  for (int chain = 0, inner = topology.vertices, edge = 0; chain < topology.chain_count; ++chain) {
    paths_.push_back({topology.chain[chain].from, topology.chain[chain].to, edge++, 1});
    for (int step = 1; step < skeleton.length[chain]; ++step, ++inner, ++edge) {
      if (inner == root || inner == marked_) {
        paths_.back().to = inner;
        paths_.push_back({inner, topology.chain[chain].to, edge, 0});
      }
      ++paths_.back().length;
    }
  }
}

// Places next a vertex whose neighbours all have sites, or else the one that short paths confine most.
void SiteSearch::plan(std::span<const int> bundles, int root) {
  ties_.clear();
  placements_.clear();
  for (std::uint32_t placed = 1U << root;;) {
    std::array<double, capacity> score{};
    std::uint32_t waiting = 0;
    for (const auto& [from, to, first_edge, length] : paths_) {
      const bool has_from = (placed >> from & 1) != 0, has_to = (placed >> to & 1) != 0;
      if (has_from != has_to) score[has_from ? to : from] += 1.0 / length;
      if (!has_from && !has_to) waiting |= 1U << from | 1U << to;
    }
    for (int vertex = 0; vertex < capacity; ++vertex) {
      if (score[vertex] > 0 && (waiting >> vertex & 1) == 0) score[vertex] = capacity;
    }
    const auto next = static_cast<int>(std::ranges::max_element(score) - score.begin());
    if (score[next] == 0) return;
    const auto first_tie = static_cast<int>(ties_.size());
    for (const auto& [from, to, first_edge, length] : paths_) {
      const int other = from + to - next;
      if ((from != next && to != next) || (placed >> other & 1) == 0) continue;
      row_.assign(bundles.begin() + first_edge, bundles.begin() + first_edge + length);
      if (from == next) std::ranges::reverse(row_);
      ties_.push_back({other, &walks(row_)});
    }
    std::sort(ties_.begin() + first_tie, ties_.end(), [](const Tie& first, const Tie& second) {
      return first.walks->reached[0].size() < second.walks->reached[0].size();
    });
    placements_.push_back({next, first_tie, static_cast<int>(ties_.size()), (waiting >> next & 1) == 0});
    placed |= 1U << next;
  }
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
      for (const int site : shorter->reached[start]) {
        for (const auto [next, kind] : region_.links(site)) {
          to_site[next] += shorter->to_site[start][site] * lattice_.edge_weights[bundles.back()][kind];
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
    Count ways = step == 0 ? from_anchor[offset] * region_.orbit_sizes[site] : from_anchor[offset];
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

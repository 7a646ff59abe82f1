#include "generator/engines/graphs/sweep.hpp"

#include <cmath>
#include <limits>
#include <tuple>

namespace lce::graphs {
namespace {

SiteSet frontier_of(const Skeleton& skeleton, SiteSet placed, SiteSet pinned) {
  const SiteSet open = first_sites(static_cast<int>(skeleton.size())) & ~placed;
  return placed & (pinned | neighbours(skeleton, open));
}

int distance(const Skeleton& skeleton, int from, int to) {
  int steps = 0;
  for (SiteSet reached = only(from); (reached & only(to)) == 0; ++steps)
    reached |= neighbours(skeleton, reached);
  return steps;
}

struct Order {
  std::vector<int> sites;
  double cost = 0;
};

/// Prefers a small frontier, then closing cycles, then going on from the site placed last.
Order greedy_order(const Skeleton& skeleton, int root, SiteSet pinned) {
  constexpr double placements_per_site = 10;
  Order order{{root}};
  for (SiteSet placed = only(root); order.sites.size() < skeleton.size();) {
    std::tuple best(std::numeric_limits<int>::max(), 0, false, 0);
    for (SiteSet left = neighbours(skeleton, placed) & ~placed; left != 0; left &= left - 1) {
      const int site = first_of(left);
      best = std::min(best, {std::popcount(frontier_of(skeleton, placed | only(site), pinned)),
                             -std::popcount(skeleton[site] & placed),
                             (skeleton[site] & only(order.sites.back())) == 0, site});
    }
    order.cost += std::pow(placements_per_site, std::get<0>(best));
    order.sites.push_back(std::get<3>(best));
    placed |= only(order.sites.back());
  }
  return order;
}

}  // namespace

std::vector<SweepStep> plan_sweep(const Skeleton& skeleton, std::optional<std::pair<int, int>> ends,
                                  bool keeps_root) {
  SiteSet pinned = ends ? only(ends->first) | only(ends->second) : 0;
  Order best{{}, std::numeric_limits<double>::infinity()};
  for (int root = 0; root < std::ssize(skeleton); ++root) {
    if (ends && (pinned & only(root)) == 0) continue;
    Order order = greedy_order(skeleton, root, keeps_root ? pinned | only(root) : pinned);
    if (order.cost < best.cost) best = std::move(order);
  }

  std::vector<int> frontier = {best.sites.front()};
  SiteSet placed = only(frontier.front());
  if (keeps_root) pinned |= placed;
  std::vector<SweepStep> steps;
  for (const int site : std::span(best.sites).subspan(1)) {
    SweepStep& step = steps.emplace_back(SweepStep{site, std::exchange(frontier, {}), {}, {}, {}});
    placed |= only(site);
    const SiteSet staying = frontier_of(skeleton, placed, pinned);
    const int size = static_cast<int>(step.frontier.size());
    for (int position = 0; position <= size; ++position) {
      const int other = position < size ? step.frontier[position] : site;
      if ((skeleton[site] & only(other)) != 0) step.linked.push_back(position);
      if (position < size) step.distance.push_back(distance(skeleton, site, other));
      if ((staying & only(other)) == 0) continue;
      step.kept.push_back(position);
      frontier.push_back(other);
    }
  }
  return steps;
}

}  // namespace lce::graphs

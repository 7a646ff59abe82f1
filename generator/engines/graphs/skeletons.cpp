#include "generator/engines/graphs/skeletons.hpp"

#include <algorithm>
#include <set>

#include "generator/canonical/labelling.hpp"

namespace lce::graphs {
namespace {

constexpr double labelling_microseconds = 5;

bool has_leaf(const Skeleton& skeleton) {
  return std::ranges::any_of(skeleton, [](SiteSet row) { return std::has_single_bit(row); });
}

bool has_cut_site(const Skeleton& skeleton) {
  const int sites = static_cast<int>(skeleton.size());
  for (int site = 0; site < sites && sites > 2; ++site) {
    const SiteSet rest = first_sites(sites) & ~only(site);
    if (reachable(skeleton, first_of(rest), rest) != rest) return true;
  }
  return false;
}

/// The sites at the end of a walk of even length from site 0.
SiteSet even_side(const Skeleton& skeleton) {
  SiteSet side = only(0);
  for (SiteSet before = 0; side != before;) {
    before = side;
    side |= neighbours(skeleton, neighbours(skeleton, side));
  }
  return side;
}

Skeleton with_edge(Skeleton skeleton, int from, int to) {
  if (to == std::ssize(skeleton)) skeleton.push_back(0);
  skeleton[from] |= only(to);
  skeleton[to] |= only(from);
  return skeleton;
}

/// A skeleton with a leaf arises by adding that leaf, and any other by closing one of its cycles.
std::vector<Skeleton> children(const Skeleton& parent, bool bipartite) {
  const int sites = static_cast<int>(parent.size());
  const SiteSet side = even_side(parent);
  std::vector<Skeleton> result;
  for (int from = 0; from < sites; ++from) {
    result.push_back(with_edge(parent, from, sites));
    for (int to = 0; to < from; ++to) {
      const bool same_side = ((side >> from ^ side >> to) & 1) == 0;
      if ((parent[from] & only(to)) != 0 || (bipartite && same_side)) continue;
      Skeleton child = with_edge(parent, from, to);
      if (!has_leaf(child)) result.push_back(std::move(child));
    }
  }
  return result;
}

}  // namespace

SiteSet neighbours(const Skeleton& skeleton, SiteSet sites) {
  SiteSet result = 0;
  for (; sites != 0; sites &= sites - 1) result |= skeleton[first_of(sites)];
  return result;
}

SiteSet reachable(const Skeleton& skeleton, int start, SiteSet allowed) {
  SiteSet reached = only(start);
  for (SiteSet fresh = reached; fresh != 0; reached |= fresh) {
    fresh = neighbours(skeleton, fresh) & allowed & ~reached;
  }
  return reached;
}

// One more line removes the `shortfall` of two sites at most.
int least_lines(const Skeleton& skeleton, const GraphClass& kind) {
  int ends = 0;
  int shortfall = 0;
  for (const SiteSet row : skeleton) {
    ends += std::popcount(row);
    shortfall += kind.shortfall(std::popcount(row));
  }
  const int lines = ends / 2 + std::max(0, shortfall - kind.single_legs() + 1) / 2;
  return kind.ties == Ties::even ? std::max(lines, ends - kind.odd_ties) : lines;
}

void for_each_skeleton(const GraphClass& kind, int lines, WorkMeter& meter,
                       const std::function<void(const Skeleton&)>& visit) {
  // Every line has two ends, so even vertices have an even number of legs in all.
  if (kind.even && kind.legs % 2 != 0) return;
  Labelling labelling;
  for (std::set<Skeleton> level = {Skeleton(1)}; !level.empty();) {
    std::set<Skeleton> next;
    for (const Skeleton& parent : level) {
      if (!kind.two_connected || !has_cut_site(parent)) visit(parent);
      meter.spend_microseconds(labelling_microseconds);
      for (const Skeleton& child : children(parent, kind.bipartite)) {
        if (least_lines(child, kind) > lines) continue;
        meter.spend_microseconds(labelling_microseconds);
        label_graph(child, {}, labelling);
        next.insert(labelling.rows);
      }
    }
    level = std::move(next);
  }
}

}  // namespace lce::graphs

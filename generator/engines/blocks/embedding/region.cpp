#include "generator/engines/blocks/embedding/region.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "generator/canonical/labelling.hpp"

namespace lce::blocks {
namespace {

/// The sites within the radius of site 0, in the order of their distance from it.
std::vector<int> ball_of(const Neighbourhood& sites) {
  std::vector<int> ball{0}, distance(sites.size(), -1);
  distance[0] = 0;
  for (std::size_t next = 0; next < ball.size() && distance[ball[next]] < sites.radius; ++next) {
    for (const auto [site, kind] : sites.links[ball[next]]) {
      if (distance[site] >= 0) continue;
      distance[site] = distance[ball[next]] + 1;
      ball.push_back(site);
    }
  }
  return ball;
}

}  // namespace

Region::Region(const Neighbourhood& sites)
    : cell_sites_(std::ranges::max(sites.type) + 1), types_(sites.type), links_(sites.links) {
  seen_from_.assign(row(size()), size());
  moved_to_.assign(row(size()), size());
  std::vector<int> difference = sites.cell[0];
  for (int from = 0; from < size(); ++from) {
    for (int to = 0; to < size(); ++to) {
      std::ranges::transform(sites.cell[to], sites.cell[from], difference.begin(), std::minus());
      wrap_cell(difference, sites.extent);
      if (const std::optional<int> seen = sites.find(difference, sites.type[to])) {
        seen_from_[row(from) + to] = *seen;
        moved_to_[row(from) + *seen] = to;
      }
    }
  }
}

std::vector<int> site_orbits(const Neighbourhood& sites, std::vector<int> colours) {
  const std::vector<int> ball = ball_of(sites);
  std::vector<int> place(sites.size(), -1), ball_colours;
  colours[0] = -1;
  for (const int site : ball) {
    place[site] = static_cast<int>(ball_colours.size());
    ball_colours.push_back(colours[site]);
  }
  std::vector<std::pair<int, int>> edges;
  std::map<std::pair<int, int>, int> kinds;
  for (const int from : ball) {
    for (const auto [to, kind] : sites.links[from]) {
      if (place[to] < place[from]) continue;
      edges.emplace_back(place[from], place[to]);
      if (sites.link_kinds.size() > 1) kinds[edges.back()] = kind;
    }
  }
  Labelling group;
  label_large_graph(static_cast<int>(ball.size()), edges, ball_colours, group);

  std::vector<int> least(sites.size());
  std::iota(least.begin(), least.end(), 0);
  const auto root = [&](int site) {
    while (least[site] != site) site = least[site];
    return site;
  };
  for (int generator = 0; generator < group.generator_count(); ++generator) {
    const std::span<const int> image = group.generator(generator);
    const auto keeps_kind = [&](const auto& edge) {
      return kinds.at(std::minmax(image[edge.first.first], image[edge.first.second])) == edge.second;
    };
    if (!std::ranges::all_of(kinds, keeps_kind)) continue;
    for (const int site : ball) {
      const int first = root(site), second = root(ball[image[place[site]]]);
      least[std::max(first, second)] = std::min(first, second);
    }
  }
  std::vector<int> orbits(sites.size(), out_of_reach);
  for (const int site : ball) orbits[site] = root(site);
  return orbits;
}

}  // namespace lce::blocks

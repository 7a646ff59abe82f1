#include "generator/engines/stars/embedding/patch.hpp"

#include <algorithm>
#include <set>

#include "generator/engines/stars/effort/meter.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::stars {
namespace {

LatticeSite across(const Lattice& lattice, const LatticeSite& from, const Bond& bond) {
  LatticeSite to{bond.site, from.cell};
  std::ranges::transform(to.cell, bond.shift, to.cell.begin(), std::plus());
  return wrapped(lattice, std::move(to));
}

LatticeSite moved_back(const Lattice& lattice, LatticeSite site, const std::vector<int>& shift) {
  std::ranges::transform(site.cell, shift, site.cell.begin(), std::minus());
  return wrapped(lattice, std::move(site));
}

}  // namespace

std::optional<std::vector<LatticeSite>> sites_within(const Lattice& lattice, int radius) {
  std::vector<LatticeSite> sites;
  sites.reserve(lattice.bonds.size());
  for (int site = 0; site < std::ssize(lattice.bonds); ++site)
    sites.push_back({site, std::vector<int>(lattice.dimension)});
  std::set<LatticeSite> seen(sites.begin(), sites.end());
  for (std::size_t next = 0; radius > 0; --radius) {
    for (const std::size_t end = sites.size(); next < end; ++next) {
      for (const Bond& bond : lattice.bonds[sites[next].site]) {
        if (LatticeSite to = across(lattice, sites[next], bond); seen.insert(to).second)
          sites.push_back(std::move(to));
      }
      if (sites.size() > most_patch_sites) return std::nullopt;
    }
  }
  return sites;
}

Patch::Patch(const Lattice& lattice, int radius, int threads) : radius_(radius) {
  const std::vector<LatticeSite> sites = sites_within(lattice, radius).value();
  const std::vector<int> cell_classes = site_classes(lattice);
  std::map<LatticeSite, Site> numbers;
  for (const LatticeSite& site : sites) {
    numbers.emplace(site, numbers.size());
    classes_.push_back(cell_classes[site.site]);
  }
  for (const LatticeSite& site : sites) {
    std::vector<Site>& list = neighbours_.emplace_back();
    for (const Bond& bond : lattice.bonds[site.site]) {
      if (const auto to = numbers.find(across(lattice, site, bond)); to != numbers.end())
        list.push_back(to->second);
    }
  }
  spend(10.0 * size() * size(), Stage::listing);
  distances_.assign(sites.size() * sites.size(), far);
  seen_from_.assign(distances_.size(), size());
  parallel_for(size(), threads, [&](std::size_t from, int) {
    measure_from(from);
    LatticeSite image;
    for (std::size_t to = 0; to < size(); ++to) {
      if (distances(from)[to] > radius) continue;
      image = sites[to];
      image = moved_back(lattice, std::move(image), sites[from].cell);
      seen_from_[from * size() + to] = numbers.at(image);
    }
  });
  for (std::size_t site = 0; site < cell_classes.size(); ++site) {
    if (cell_classes[site] == std::ssize(roots_)) roots_.push_back({static_cast<Site>(site)});
    ++roots_[cell_classes[site]].sites_in_cell;
  }
  add_symmetries(lattice, sites, numbers);
}

void Patch::measure_from(Site from) {
  std::uint8_t* row = &distances_[std::size_t{from} * size()];
  row[from] = 0;
  std::vector<Site> reached = {from};
  for (std::size_t next = 0; next < reached.size() && row[reached[next]] < 2 * radius_; ++next) {
    for (const Site to : neighbours_[reached[next]]) {
      if (row[to] != far) continue;
      row[to] = row[reached[next]] + 1;
      reached.push_back(to);
    }
  }
}

void Patch::add_symmetries(const Lattice& lattice, const std::vector<LatticeSite>& sites,
                           const std::map<LatticeSite, Site>& numbers) {
  const std::vector<LatticeMap> group = symmetry_group(lattice);
  for (Root& root : roots_) {
    std::set<Permutation> distinct;
    for (const LatticeMap& map : group) {
      spend(10.0 * size(), Stage::listing);
      const LatticeSite moved_root = map(sites[root.site]);
      if (moved_root.site != root.site) continue;
      Permutation images(size(), size());
      for (Site site = 0; site < size(); ++site) {
        if (distances(root.site)[site] <= radius_)
          images[site] = numbers.at(moved_back(lattice, map(sites[site]), moved_root.cell));
      }
      distinct.insert(std::move(images));
    }
    root.symmetries.assign(distinct.begin(), distinct.end());
  }
}

bool Patch::is_bipartite() const {
  // An odd cycle of up to 2 radius + 1 links has a link whose ends are equally far from one of its sites.
  return std::ranges::all_of(roots_, [&](const Root& root) {
    const std::uint8_t* row = distances(root.site);
    for (Site site = 0; site < size(); ++site) {
      if (row[site] != far &&
          std::ranges::any_of(neighbours_[site], [&](Site to) { return row[to] == row[site]; }))
        return false;
    }
    return true;
  });
}

}  // namespace lce::stars

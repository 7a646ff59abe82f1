#include "generator/engines/blocks/embedding/sweeps/sweep_lattice.hpp"

#include <algorithm>

#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

/// Bounds the time to tabulate the symmetries. With fewer of them a sweep merges less, but is still right.
constexpr int most_images = 4'000'000;

SweepLattice::Symmetries symmetries_from(int type, const std::vector<LatticeMap>& group,
                                         const Neighbourhood& sites, int most) {
  int least = type;
  for (const LatticeMap& map : group) least = std::min(least, map.images[type].site);
  std::vector<const LatticeMap*> maps;
  for (const LatticeMap& map : group) {
    if (map.images[type].site == least && std::ssize(maps) < most) maps.push_back(&map);
  }
  SweepLattice::Symmetries symmetries{static_cast<int>(maps.size()), {}};
  for (int site = 0; site < sites.size(); ++site) {
    check_cancelled();
    const LatticeSite original{sites.type[site], sites.cell[site]};
    for (const LatticeMap* map : maps) {
      LatticeSite image = (*map)(original);
      std::ranges::transform(image.cell, map->images[type].cell, image.cell.begin(), std::minus());
      wrap_cell(image.cell, sites.extent);
      symmetries.images.push_back(sites.find(image.cell, image.site).value_or(sites.size()));
    }
  }
  return symmetries;
}

std::vector<SweepLattice::Relation> relations_to(int type, const Neighbourhood& sites,
                                                 const PairOrbits* orbits) {
  std::vector<SweepLattice::Relation> relations(sites.size() + 1);
  for (const auto [site, kind] : sites.links[type])
    relations[site].link_kind = static_cast<std::int16_t>(kind);
  relations[type].distance = 0;
  std::vector<int> queue = {type};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int site = queue[next];
    if (orbits != nullptr) {
      relations[site].orbit = orbits->numbers.at(
          pair_of({type, sites.cell[type]}, {sites.type[site], sites.cell[site]}, sites.extent));
    }
    for (const Neighbourhood::Link& link : sites.links[site]) {
      if (relations[site].distance == sites.radius || relations[link.site].distance != UINT8_MAX) continue;
      relations[link.site].distance = relations[site].distance + 1;
      queue.push_back(link.site);
    }
  }
  return relations;
}

}  // namespace

SweepLattice::SweepLattice(const Lattice& lattice, const Neighbourhood& sites,
                           std::shared_ptr<const Region> its_region, std::vector<int> its_classes,
                           const PairOrbits* orbits)
    : region(std::move(its_region)),
      radius(sites.radius),
      link_kinds(static_cast<int>(sites.link_kinds.size())),
      classes(std::move(its_classes)) {
  const std::vector<LatticeMap> group = symmetry_group(lattice);
  for (int type = 0; type < region->cell_sites(); ++type) {
    symmetries.push_back(
        symmetries_from(type, group, sites, most_images / sites.size() / region->cell_sites()));
    relations.push_back(relations_to(type, sites, orbits));
  }
}

}  // namespace lce::blocks

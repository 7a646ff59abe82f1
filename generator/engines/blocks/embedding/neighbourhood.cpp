#include "generator/engines/blocks/embedding/neighbourhood.hpp"

#include <algorithm>
#include <map>

#include "generator/engines/blocks/integers.hpp"

namespace lce::blocks {
namespace {

void move_along(std::vector<int>& cell, const Bond& bond, const std::vector<int>& extent) {
  for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] += bond.shift[axis];
  wrap_cell(cell, extent);
}

std::uint64_t site_hash(const std::vector<int>& cell, int type) {
  std::uint64_t hash = type;
  for (const int coordinate : cell) hash = hash * 1'000'003 + coordinate;
  return mixed(hash);
}

void add_site(Neighbourhood& sites, const std::vector<int>& cell, int type) {
  if (sites.find(cell, type)) return;
  sites.index.insert(site_hash(cell, type), [](std::uint32_t) { return false; });
  sites.cell.push_back(cell);
  sites.type.push_back(type);
}

/// One bond for each site that the links of this site lead to, with the kind of that connection.
std::vector<std::pair<Bond, int>> merged_bonds(const Lattice& lattice, int type,
                                               std::vector<std::vector<Coupling>>& kinds) {
  std::map<std::pair<std::vector<int>, int>, std::vector<Coupling>> couplings;
  for (const Bond& bond : lattice.bonds[type]) {
    std::vector<int> cell(lattice.dimension);
    move_along(cell, bond, lattice.extent);
    couplings[{cell, bond.site}].push_back(bond.coupling);
  }
  std::vector<std::pair<Bond, int>> bonds;
  for (auto& [site, kind] : couplings) {
    std::sort(kind.begin(), kind.end());
    const auto number = std::find(kinds.begin(), kinds.end(), kind) - kinds.begin();
    if (number == std::ssize(kinds)) kinds.push_back(kind);
    bonds.emplace_back(Bond{site.second, site.first, 1}, static_cast<int>(number));
  }
  return bonds;
}

}  // namespace

void wrap_cell(std::vector<int>& cell, const std::vector<int>& extent) {
  for (std::size_t axis = 0; axis < extent.size(); ++axis) {
    if (extent[axis] != 0) cell[axis] = (cell[axis] % extent[axis] + extent[axis]) % extent[axis];
  }
}

std::optional<int> Neighbourhood::find(const std::vector<int>& its_cell, int its_type) const {
  return index.find(site_hash(its_cell, its_type),
                    [&](std::uint32_t site) { return type[site] == its_type && cell[site] == its_cell; });
}

Neighbourhood neighbourhood(const Lattice& lattice, int radius) {
  Neighbourhood result;
  result.extent = lattice.extent;
  std::vector<std::vector<std::pair<Bond, int>>> bonds;
  for (int type = 0; type < std::ssize(lattice.bonds); ++type) {
    bonds.push_back(merged_bonds(lattice, type, result.link_kinds));
    add_site(result, std::vector<int>(lattice.dimension), type);
  }
  std::vector<int> cell;
  for (int site = 0; result.radius < radius; ++result.radius) {
    for (const int shell_end = result.size(); site < shell_end; ++site) {
      for (const auto& [bond, kind] : bonds[result.type[site]]) {
        cell = result.cell[site];
        move_along(cell, bond, lattice.extent);
        add_site(result, cell, bond.site);
      }
      if (result.size() > most_neighbourhood_sites) return result;
    }
  }
  result.links.resize(result.size());
  for (int site = 0; site < result.size(); ++site) {
    for (const auto& [bond, kind] : bonds[result.type[site]]) {
      cell = result.cell[site];
      move_along(cell, bond, lattice.extent);
      if (const std::optional<int> end = result.find(cell, bond.site))
        result.links[site].push_back({*end, kind});
    }
  }
  return result;
}

}  // namespace lce::blocks

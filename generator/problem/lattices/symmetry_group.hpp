#pragma once

#include "generator/problem/lattices/lattice.hpp"

namespace lce {

/// A site of the lattice: the site number `site` of the cell `cell`.
struct LatticeSite {
  int site = 0;
  std::vector<int> cell;

  auto operator<=>(const LatticeSite&) const = default;
};

/// `site`, with its cell brought into the periods of the lattice.
LatticeSite wrapped(const Lattice& lattice, LatticeSite site);

/// A symmetry of a lattice. It takes the site t of the cell x to the site `images[t]`, moved on by x .
/// linear.
struct LatticeMap {
  std::vector<std::vector<int>> linear;
  std::vector<LatticeSite> images;

  LatticeSite operator()(const LatticeSite& site) const;
};

/// A group of symmetries, with one for each set that differ by translations of the cell. They keep the
/// distances, the species, the couplings and the periods. Those that take the cell vectors to others than
/// whole multiples are missed, and so are some in high dimensions, which only costs time.
std::vector<LatticeMap> symmetry_group(const Lattice& lattice);

/// For each site of the cell, the number of its *class*, from 0 in the order of the sites. Sites of one class
/// are equivalent and of one species.
std::vector<int> site_classes(const Lattice& lattice);

/// Whether, at every site, the symmetries that keep it leave no direction fixed.
bool favours_no_direction(const Lattice& lattice);

}  // namespace lce

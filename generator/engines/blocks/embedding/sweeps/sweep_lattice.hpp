#pragma once

#include <memory>

#include "generator/engines/blocks/embedding/region.hpp"
#include "generator/problem/lattices/site_pairs.hpp"

namespace lce::blocks {

/// What a `Sweep` reads of a lattice: a `Region`, and tables for each site t of the cell at the origin.
/// Threads share it.
struct SweepLattice {
  /// The symmetries that take t to the least equivalent site of the cell.
  struct Symmetries {
    int count = 0;
    std::vector<std::uint16_t> images;  ///< entry [x * count + s] is the image of the site x under s
  };

  /// How a site of the region lies to t.
  struct Relation {
    std::uint8_t distance = UINT8_MAX;  ///< in links
    std::int16_t link_kind = -1;        ///< or -1 if they are not neighbours
    std::int32_t orbit = 0;             ///< of the pair, if `orbits` were given
  };

  /// `classes` are those of `site_classes`. `orbits` may be null, and otherwise reach as far as `sites`.
  SweepLattice(const Lattice& lattice, const Neighbourhood& sites, std::shared_ptr<const Region> its_region,
               std::vector<int> its_classes, const PairOrbits* orbits);

  const Relation& relation(int from, int to) const {
    return relations[region->type(from)][region->seen_from(from)[to]];
  }

  std::shared_ptr<const Region> region;
  int radius;
  int link_kinds;
  std::vector<int> classes;
  std::vector<Symmetries> symmetries;
  std::vector<std::vector<Relation>> relations;
};

}  // namespace lce::blocks

#pragma once

#include <optional>

#include "generator/engines/blocks/embedding/sweeps/sweep_lattice.hpp"
#include "generator/problem/problem.hpp"

namespace lce::blocks {

/// A lattice on which the embeddings of a block must be told apart, or *labelled*: by the classes of its
/// sites, by the kinds of its links where couplings are symbols, or by the sites of two marked vertices.
struct LabelledLattice {
  struct SiteClass {
    std::string species;
    int sites;  ///< of the cell
  };

  std::vector<SiteClass> classes;
  int cell_sites = 0;
  /// The couplings of the parallel links of each kind. Empty if `LatticePlan::line_factors` hold them.
  std::vector<std::vector<Coupling>> link_kinds;
  /// Null if two classes alternate, and the channels count the embeddings for either choice of sublattices.
  std::shared_ptr<const SweepLattice> sweeps;

  /// For the pair series: the orbits in reach, and for each that of the reversed pairs.
  std::optional<PairOrbits> pairs;
  std::vector<int> reversed_orbits;
  std::vector<int> class_of_site;
  std::vector<int> extent;
};

int count_of_classes(const Lattice& lattice);

/// Whether the problem needs one.
bool is_labelled(const Lattice& lattice, DisplacementWeight weight);

}  // namespace lce::blocks

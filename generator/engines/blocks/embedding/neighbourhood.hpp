#pragma once

#include <optional>
#include <vector>

#include "generator/problem/lattices/lattice.hpp"
#include "runtime/algebra/hash_index.hpp"

namespace lce::blocks {

/// The sites within `radius` links of the cell at the origin. Site t is the t-th site of that cell.
struct Neighbourhood {
  /// All the links between two sites, as one.
  struct Link {
    int site;
    int kind;  ///< index into `link_kinds`
  };

  int radius = 0;
  std::vector<int> extent;
  std::vector<std::vector<int>> cell;  ///< of each site, wrapped
  std::vector<int> type;               ///< which site of its cell each one is
  std::vector<std::vector<Link>> links;
  std::vector<std::vector<Coupling>> link_kinds;  ///< for each kind, the couplings of its parallel links
  HashIndex index;                                ///< of the sites

  int size() const { return static_cast<int>(type.size()); }

  /// The number of a site, if it is in the neighbourhood.
  std::optional<int> find(const std::vector<int>& its_cell, int its_type) const;
};

/// `Region` has tables over all pairs of sites, whose memory sets this limit.
constexpr int most_neighbourhood_sites = 8000;

/// Stops at a smaller radius if it would pass `most_neighbourhood_sites`.
Neighbourhood neighbourhood(const Lattice& lattice, int radius);

/// A cell's coordinates, wrapped into [0, period) along each periodic direction.
void wrap_cell(std::vector<int>& cell, const std::vector<int>& extent);

}  // namespace lce::blocks

#pragma once

#include <vector>

#include "generator/engines/stars/graphs/star.hpp"

namespace lce::stars {

/// How a search puts one vertex on the lattice. Vertices are named by their turns, from 0.
struct Placement {
  /// The vertex must lie within so many links of an earlier one. An edge to it is a limit of 1.
  struct Limit {
    int vertex, links;
  };

  int site_class = 0;
  int beside = -1;                 ///< the earlier vertex from whose neighbours the site is chosen
  std::vector<Limit> limits = {};  ///< the tightest first
  bool is_inner = false;           ///< of a chain
};

/// An order for the vertices that closes short cycles early, so that a search meets few dead ends.
std::vector<Placement> plan_placements(const Star& star);

}  // namespace lce::stars

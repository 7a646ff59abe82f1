#pragma once

#include <optional>

#include "generator/problem/lattices/geometry.hpp"

namespace lce {

/// A connected periodic graph, drawn in a space that its bond vectors span.
struct Net {
  int rank = 0;  ///< the first `rank` basis vectors are translations, and each shift has that many entries
  std::vector<std::vector<Bond>> bonds;
  RationalMatrix positions;
  RationalMatrix gram;     ///< the scalar products of the basis vectors
  RationalMatrix periods;  ///< a basis of the translations that count as none, in echelon form
};

/// The first site of `target` to which no isometry takes site 0 of `source`, if it must take bonds to bonds
/// of the same coupling, and periods to periods. Throws InputError if the search grows too long.
std::optional<int> first_site_out_of_reach(const Net& source, const Net& target);

}  // namespace lce

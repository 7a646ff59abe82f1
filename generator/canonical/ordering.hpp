#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "generator/canonical/incidence.hpp"
#include "runtime/algebra/rational.hpp"

namespace lce {

/// A rule that ranks the vertices by properties that do not depend on their numbering. The search for a
/// canonical form then need only permute vertices of equal rank.
enum class Ordering {
  none,
  local,     ///< Lüscher and Weisz: by external lines, internal lines, and the multiplicities of those
  extended,  ///< Reisz: the local one, refined by the ranks of the neighbours until nothing changes
};

inline constexpr std::array all_orderings = {Ordering::none, Ordering::local, Ordering::extended};

std::string_view ordering_name(Ordering ordering);

/// The vertices in ranks, from the highest. An ordering cannot tell those of one rank apart.
using Ranks = std::vector<std::vector<int>>;

/// The result does not depend on how the vertices are numbered.
Ranks ranked_vertices(const IncidenceMatrix& matrix, Ordering ordering);

/// The number of permutations that keep each vertex in its rank.
Integer permutations_left(const Ranks& ranks);

}  // namespace lce

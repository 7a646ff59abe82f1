#pragma once

#include <optional>
#include <vector>

#include "generator/problem/lattices/lattice.hpp"

namespace lce {

using RationalVector = std::vector<Rational>;
using RationalMatrix = std::vector<RationalVector>;

RationalVector times(const RationalVector& row, const RationalMatrix& matrix);

/// Nothing for a singular matrix.
std::optional<RationalMatrix> inverse(RationalMatrix matrix);

/// first . gram . second
Rational inner_product(const RationalMatrix& gram, const RationalVector& first, const RationalVector& second);

/// The vector along `bond` from the site `from`, in cell vectors.
RationalVector displacement(const RationalMatrix& positions, int from, const Bond& bond);

/// The bonds from the site `from` to its first, second, ... neighbours, each with coupling 1.
/// Throws InputError past `most_neighbours`.
std::vector<std::vector<Bond>> neighbour_shells(const Lattice& lattice, int from, int count);

/// The squared distance of each of those shells.
RationalVector squared_shell_radii(const Lattice& lattice, int from, int count);

/// Throws InputError if one of the first `count` shells lies so close to the next that rounding may have
/// split them.
void refuse_shells_that_almost_coincide(const Lattice& lattice, int count);

}  // namespace lce

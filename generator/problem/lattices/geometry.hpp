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

/// The inner product of each of `vectors` with each.
RationalMatrix scalar_products(const RationalMatrix& gram, const RationalMatrix& vectors);

/// Whether an entry of a position is too long to have been typed, and so stands for an irrational number.
inline bool is_approximation(const Rational& entry) {
  return bit_length(entry.denominator()) > 64;
}

bool has_length_zero(const RationalMatrix& positions, int from, const Bond& bond);

}  // namespace lce

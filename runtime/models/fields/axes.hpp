#pragma once

#include <cstdint>

#include "runtime/models/fields/integrand.hpp"

namespace lce::fields {

/// The range of one field, and the symmetries in it that the form of the formulas proves.
struct Axis {
  std::optional<Ball> low, high;  ///< none for an infinite limit
  /// The weight is even in the field, and each component of the spin is even or odd. Then `low` is 0: the
  /// other half of the range only doubles the moments that do not vanish.
  bool is_folded = false;
  bool is_periodic = false;  ///< with the length of the whole range as a period
};

/// Throws std::domain_error for a range that is empty, or whose limits hold an open parameter.
std::vector<Axis> axes_of(const Integrand& integrand, long bits);

/// For each axis that is folded, the components of the spin that are odd in its field, as a mask.
std::vector<std::uint32_t> folded_sign_changes(const Integrand& integrand);

}  // namespace lce::fields

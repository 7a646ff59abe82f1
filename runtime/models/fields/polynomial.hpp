#pragma once

#include <array>
#include <map>

#include "runtime/models/fields/integrand.hpp"

namespace lce::fields {

using FieldPowers = std::array<int, max_fields>;
/// The coefficient of each product of fields. None is exactly 0.
using FieldPolynomial = std::map<FieldPowers, Real>;

/// A step, multiplied out, if it is a polynomial of modest size without open parameters. `constants` is
/// `constants_of`.
std::optional<FieldPolynomial> polynomial_of(const Integrand& integrand, const std::vector<Real>& constants,
                                             int step);

int degree_of(const FieldPolynomial& polynomial);

}  // namespace lce::fields

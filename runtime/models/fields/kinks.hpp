#pragma once

#include "runtime/models/fields/integrand.hpp"
#include "runtime/models/fields/range.hpp"

namespace lce::fields {

/// Values of `field` at which the integrand may not be analytic, in no order: the zeros of what a root, a
/// logarithm, a division, abs or sign acts on. The list holds every zero of such an operand that is linear in
/// this field and holds no other. Of other operands it holds the simple zeros that a search finds in
/// `window`, and 0 if they vanish at the origin.
std::vector<Ball> kinks_of(const Integrand& integrand, int field, Range window, long bits);

}  // namespace lce::fields

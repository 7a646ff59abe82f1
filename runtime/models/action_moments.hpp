#pragma once

#include <vector>

#include "runtime/models/quantity.hpp"

namespace lce {

/// <x^n> for one component x of a unit vector with N components: (n-1)!! / (N (N+2) ... (N+n-2)).
Quantity unit_vector_moment(const Quantity& components, int n);

/// Whether the action of `measure` is Gaussian or a multiple of |phi|, with rational coefficients.
bool has_rational_moments(const Model& model, const Measure& measure);

/// The moments <x^n>, n = 0 to `highest`, of the first component x under the weight exp(-action). They are
/// exact where `has_rational_moments`, and otherwise certified balls with about `bits` bits. Throws
/// InputError if the action is not real or not normalisable, or if a moment is infinite.
std::vector<Real> action_moments(const Model& model, const Measure& measure, int highest, long bits);

}  // namespace lce

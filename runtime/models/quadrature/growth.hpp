#pragma once

#include "runtime/models/quadrature/interval.hpp"

namespace lce::quadrature {

/// Enough for a `start` of exp(2^128), and for a decay that is 1e-40 faster than it must be.
constexpr long growth_bits = 192;

/// An interval that holds S(x) / log(x) for every x >= `start`, which must be at least 16.
///
/// If its lower end is c, then exp(-S(x)) <= x^-c for all these x. Throws NotReal (interval.hpp) if S is
/// certainly not real there.
Interval action_over_logarithm(const HalfLine& action, const Ball& start);

}  // namespace lce::quadrature

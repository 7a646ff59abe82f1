#pragma once

#include "runtime/models/quadrature/interval.hpp"

namespace lce::quadrature {

/// An interval that holds S(x) / log(x) for every x >= `start`, which must be at least 16.
///
/// If its lower end is c, then exp(-S(x)) <= x^-c for all these x. Throws NotReal (interval.hpp) if S is
/// certainly not real there.
Interval action_over_logarithm(const HalfLine& action, const Ball& start);

}  // namespace lce::quadrature

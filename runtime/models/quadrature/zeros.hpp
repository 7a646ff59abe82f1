#pragma once

#include "runtime/models/quadrature/interval.hpp"

namespace lce::quadrature {

/// A point at which a step of an action is exactly 0, though only a ball around the point is known.
struct Zero {
  Real place;
  int step = -1;
  std::vector<Real> polynomial = {};  ///< if not empty, it is rational and has a simple root there
};

/// The zeros in `region` of the first few steps that have just one there, to about the region's precision. It
/// must be a simple one, unless the step is a rational polynomial.
std::vector<Zero> zeros_in(const HalfLine& action, const Interval& region);

/// The coefficients of p(place + direction d) as a polynomial in d. Those that provably vanish are exactly 0.
std::vector<Real> polynomial_around(const std::vector<Real>& p, const Zero& zero, int direction);

}  // namespace lce::quadrature

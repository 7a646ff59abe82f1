#pragma once

#include <cmath>

#include "runtime/evaluate/scan/wide_ball.hpp"
#include "runtime/input/expression.hpp"

namespace lce {

/// A function g that is analytic on the complex unit disc, with |g(z) - value - slope z| <= rest there.
/// `rest` covers the rounding too, and is not finite if g may have a singularity on the disc.
struct Tangent {
  double value = 0;
  double slope = 0;
  double rest = 0;

  /// A bound on |g(z) - value|.
  double reach() const { return std::abs(slope) + rest; }
};

/// g(z) = f(centre + radius z), for a function of the formulas other than abs, for 1/x and for ln cosh x.
Tangent function_tangent(Operation function, double centre, double radius);
Tangent inverse_tangent(double centre, double radius);
Tangent log_cosh_tangent(double centre, double radius);

inline Tangent operator-(const Tangent& a) {
  return {-a.value, -a.slope, a.rest};
}

inline Tangent operator+(const Tangent& a, const Tangent& b) {
  const double value = a.value + b.value, slope = a.slope + b.slope;
  return {value, slope, a.rest + b.rest + double_rounding * (std::abs(value) + std::abs(slope))};
}

inline Tangent operator*(const Tangent& a, const Tangent& b) {
  const double value = a.value * b.value, first = a.value * b.slope, second = b.value * a.slope;
  const double rounding = double_rounding * (std::abs(value) + 2 * (std::abs(first) + std::abs(second)));
  return {value, first + second,
          std::abs(a.value) * b.rest + std::abs(b.value) * a.rest + a.reach() * b.reach() + rounding +
              underflow_error};
}

/// f(g(z)), where `outer` is the tangent of f for the centre `inner.value` and the radius `inner.reach()`.
inline Tangent composed(const Tangent& outer, const Tangent& inner) {
  const double reach = inner.reach();
  if (reach == 0) return outer;
  return {outer.value, outer.slope * (inner.slope / reach),
          outer.rest + std::abs(outer.slope) * (inner.rest / reach)};
}

}  // namespace lce

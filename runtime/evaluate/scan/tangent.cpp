#include "runtime/evaluate/scan/tangent.hpp"

#include <algorithm>

// Each `rest` bounds the terms of the Taylor series from z^2 on, with all their signs made positive.
namespace lce {
namespace {

/// The largest ratio of a radius to the distance of a singularity, which keeps 1 - ratio accurate.
constexpr double nearest_singularity = 0.99;

/// The C library's functions are right to two units in the last place, or four roundings.
Tangent with_rounding(double value, double slope, double rest) {
  return {value, slope,
          rest + double_rounding * (4 * std::abs(value) + 16 * std::abs(slope)) + underflow_error};
}

/// q^2 + q^3 + ...
double geometric_rest(double q) {
  return q >= 0 && q < nearest_singularity ? q * q / (1 - q) : INFINITY;
}

/// At least e^r - 1 - r.
double exponential_rest(double r) {
  return r < 1 ? r * r * (0.5 + r / 4) : std::exp(r);
}

/// For sin, cos, sinh and cosh, whose derivatives repeat up to their signs.
Tangent periodic(double value, double derivative, double r) {
  return with_rounding(value, derivative * r,
                       (std::abs(value) + std::abs(derivative) * std::min(r, 1.0)) * exponential_rest(r));
}

/// For tan and tanh: f(c + w) - f(c) = f'(c) f(w) / (1 -+ f(c) f(w)), and |f(w)| <= r + r^3 if |w| <= r < 1.
Tangent quotient_tangent(double value, double derivative, double r) {
  const double t = r + r * r * r, q = std::abs(value) * t;
  if (!(r < 1 && q < nearest_singularity)) return {value, 0, INFINITY};
  return with_rounding(value, derivative * r,
                       (derivative * (r * r * r + q * r) + 16 * double_rounding * t) / (1 - q));
}

/// At least |e^(-2x)| on the disc around |centre|, if that is below e^-2. Then tanh is nearly constant there.
double saturation(double centre, double radius) {
  const double gap = std::abs(centre) - radius * (1 + 8 * double_rounding);
  return gap > 1 ? std::exp(-2 * gap) : INFINITY;
}

}  // namespace

Tangent function_tangent(Operation function, double centre, double radius) {
  const double c = centre, r = radius;
  switch (function) {
    case Operation::sqrt: {
      const double root = std::sqrt(c), q = r / c;
      return with_rounding(root, root * q / 2,
                           q < nearest_singularity ? root * q * q / (8 - 6 * q) : INFINITY);
    }
    case Operation::exp: {
      const double value = std::exp(c);
      if (r < 1) return with_rounding(value, value * r, value * exponential_rest(r));
      return with_rounding(value, value * r, std::exp(c + r + 8 * double_rounding * (std::abs(c) + r)));
    }
    case Operation::log:
      return with_rounding(std::log(c), r / c, geometric_rest(r / c) / 2);
    case Operation::sin:
      return periodic(std::sin(c), std::cos(c), r);
    case Operation::cos:
      return periodic(std::cos(c), -std::sin(c), r);
    case Operation::sinh: {
      const double value = std::sinh(c);
      return periodic(value, std::sqrt(1 + value * value), r);
    }
    case Operation::cosh: {
      const double derivative = std::sinh(c);
      Tangent tangent = periodic(std::sqrt(1 + derivative * derivative), derivative, r);
      tangent.rest += 2 * double_rounding * tangent.value;
      return tangent;
    }
    case Operation::tan: {
      const double value = std::tan(c);
      return quotient_tangent(value, 1 + value * value, r);
    }
    case Operation::tanh: {
      const double value = std::tanh(c);
      return r < 0.5 ? quotient_tangent(value, 1 - value * value, r)
                     : with_rounding(value, 0, 5 * saturation(c, r));
    }
    case Operation::atan: {
      const double distance = std::hypot(1.0, c), q = r / distance;  // to the branch points at i and -i
      return with_rounding(std::atan(c), q / distance, geometric_rest(q) / distance);
    }
    default:
      return {NAN, 0, INFINITY};
  }
}

Tangent inverse_tangent(double centre, double radius) {
  const double value = 1 / centre, q = radius * std::abs(value);
  return with_rounding(value, -std::abs(value) * q, std::abs(value) * geometric_rest(q));
}

Tangent log_cosh_tangent(double centre, double radius) {
  const double size = std::abs(centre), r = radius;
  const double value = size + std::log1p(std::exp(-2 * size)) - M_LN2, rounding = 8 * double_rounding;
  // The second derivative is at most 1 / cos^2 r.
  if (r < 1) return with_rounding(value, std::tanh(centre) * r, r * r * (0.5 + 1.25 * r * r) + rounding);
  return with_rounding(value, std::copysign(r, centre), 3 * saturation(centre, r) + rounding);
}

}  // namespace lce

#pragma once

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <stdexcept>

#include "runtime/algebra/real.hpp"
#include "runtime/input/expression.hpp"

namespace lce::fields {

/// A root or a logarithm of a number that is certainly negative, or the like.
class OutsideDomain : public std::domain_error {
 public:
  OutsideDomain() : std::domain_error("a formula is not real") {}
};

/// A closed interval of doubles, rounded outwards. Its ends may be infinite, and an exact 0 stays one. The
/// searches for bounds need some 10^5 evaluations of the action, for which Arb is too slow.
struct Range {
  double low = 0;
  double high = 0;

  Range(double point = 0) : low(point), high(point) {}
  Range(double from, double to) : low(from), high(to) {}

  bool is_zero() const { return low == 0 && high == 0; }
  bool holds_zero() const { return low <= 0 && high >= 0; }
  bool is_finite() const { return std::isfinite(low) && std::isfinite(high); }
  double middle() const { return low / 2 + high / 2; }
  double width() const { return high - low; }
  double size() const { return std::max(-low, high); }
};

inline Range whole_line() {
  return {-INFINITY, INFINITY};
}

/// The interval between two results that each have a relative error below `error`.
inline Range outwards(double low, double high, double error = 0x1p-51) {
  return {low > 0 ? std::min(low, DBL_MAX) * (1 - error) : low * (1 + error),
          high < 0 ? std::max(high, -DBL_MAX) * (1 - error) : high * (1 + error)};
}

inline Range operator-(Range a) {
  return {-a.high, -a.low};
}

inline Range operator+(Range a, Range b) {
  return outwards(a.low + b.low, a.high + b.high);
}

inline Range operator-(Range a, Range b) {
  return a + -b;
}

Range operator*(Range a, Range b);
Range inverse(Range a);
/// For an exponent of 0 or more.
Range raised(Range a, int exponent);
/// A function of one operand. Points outside its domain are left out; throws OutsideDomain if all are.
Range applied(Operation function, Range a);
Range log_cosh(Range a);

Range range_of(const Ball& ball);
Ball ball_of(Range range);
/// ln |value|, also beyond the range of a double.
Range log_size(const Ball& value);

}  // namespace lce::fields

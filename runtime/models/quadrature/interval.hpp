#pragma once

#include <stdexcept>

#include "runtime/models/quadrature/half_line.hpp"

namespace lce::quadrature {

/// The action takes a root or a logarithm of a number that is certainly negative.
class NotReal : public std::domain_error {
 public:
  NotReal() : std::domain_error("not real") {}
};

/// A closed interval whose ends may be infinite, rounded outwards. Unlike a ball it can be [1, inf) or
/// [0, 1e-30], as bounds on tails and near singular points need.
class Interval {
 public:
  Interval(const Real& value, long bits);
  /// The hull of two balls. A ball whose midpoint is infinite stands for that infinity.
  Interval(const Ball& low, const Ball& high, long bits);

  /// The ends, as balls of radius 0.
  const Ball& low() const { return low_; }
  const Ball& high() const { return high_; }
  long bits() const { return bits_; }
  bool is_finite() const;
  bool is_zero() const;
  /// 1 or -1 if every point has that sign, and otherwise 0.
  int sign() const;

 private:
  Ball low_;
  Ball high_;
  long bits_;
};

Interval intersection(const Interval& first, const Interval& second);
Ball hull(const Interval& interval);

Ball infinity(int sign);
bool is_below(const Ball& first, const Ball& second);  ///< compares midpoints

Interval operator+(const Interval& first, const Interval& second);
Interval operator*(const Interval& first, const Interval& second);

/// These two leave out points outside their domain, and throw NotReal if all are.
Interval power(const Interval& base, const Real& exponent);
Interval function(Operation operation, const Interval& argument);

/// f(x)/x, for a smooth odd function.
Interval over_argument(Operation operation, const Interval& x);

/// The range of each step for r in `radius`.
std::vector<Interval> step_ranges(const HalfLine& action, const Interval& radius);

}  // namespace lce::quadrature

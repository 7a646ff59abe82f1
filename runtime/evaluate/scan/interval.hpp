#pragma once

#include <cmath>

#include "runtime/evaluate/scan/wide_ball.hpp"
#include "runtime/input/expression.hpp"

namespace lce {

/// Bounds on a real number. Each operation moves the ends outwards by more than it rounds them. The ends are
/// infinite where there is no bound, and NaN where the number may not be real.
struct Interval {
  double low = 0;
  double high = 0;

  bool operator==(const Interval&) const = default;
  bool is_defined() const { return low <= high; }
};

constexpr Interval undefined_interval = {NAN, NAN};

Interval interval_of(const WideBall& number);
Interval hull(Interval a, Interval b);

inline Interval operator-(Interval a) {
  return {-a.high, -a.low};
}

Interval operator+(Interval a, Interval b);
Interval operator*(Interval a, Interval b);
Interval inverse(Interval a);
/// For an exponent of 1 or more.
Interval raised(Interval a, int exponent);
Interval applied(Operation function, Interval a);
Interval log_cosh(Interval a);

}  // namespace lce

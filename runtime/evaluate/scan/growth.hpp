#pragma once

#include "runtime/evaluate/scan/interval.hpp"

namespace lce {

/// Bounds on a function over all t >= 1: at each t it is c t^p, or c t^p (1 + ln t) if `logarithmic`, for
/// some c in `factor` and some p in `power`. This shows that an action has no well beyond the last panel.
struct Growth {
  Interval factor;
  Interval power;
  bool logarithmic = false;

  Growth(Interval c, Interval p, bool has_logarithm = false)
      : factor(c), power(p), logarithmic(has_logarithm) {}
  explicit Growth(const WideBall& constant) : factor(interval_of(constant)) {}

  /// An s > 0 such that the function is at least factor.low + s ln t, or 0 if none is known.
  double least_slope() const;
  /// Whether the function is certain to go to minus infinity.
  bool falls_for_ever() const { return factor.high < 0 && power.low > 0; }
};

// The arithmetic that NumericProgram::run needs.
Growth operator-(const Growth& a);
Growth operator+(const Growth& a, const Growth& b);
Growth operator*(const Growth& a, const Growth& b);
Growth inverse(const Growth& a);
Growth raised(const Growth& a, int exponent);
Growth real_power(const Growth& base, const Growth& exponent);
Growth applied(Operation function, const Growth& a);
Growth log_cosh(const Growth& a);

}  // namespace lce

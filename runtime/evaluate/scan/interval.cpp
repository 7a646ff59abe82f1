#include "runtime/evaluate/scan/interval.hpp"

#include <algorithm>
#include <cfloat>

namespace lce {
namespace {

constexpr Interval whole_line = {-INFINITY, INFINITY};

/// Moves each end by `roundings` times its rounding error. A lower end that has overflowed to +infinity
/// becomes DBL_MAX, and likewise for the upper one. NaN stays.
Interval outwards(double low, double high, int roundings) {
  const double share = (roundings + 1) * double_rounding;
  low = std::min(low, DBL_MAX);
  high = std::max(high, -DBL_MAX);
  return {low - share * std::abs(low), high + share * std::abs(high)};
}

/// Mends the ends that may have underflowed, given the signs that the true number can have.
Interval past_underflow(Interval a, bool negative, bool positive) {
  if (std::abs(a.low) < DBL_MIN) a.low = negative ? -DBL_MIN : 0;
  if (std::abs(a.high) < DBL_MIN) a.high = positive ? DBL_MIN : 0;
  return a;
}

Interval absolute(Interval a) {
  return a.is_defined() ? Interval{std::max({a.low, -a.high, 0.0}), std::max(-a.low, a.high)} : a;
}

/// The C library's functions are right to two units in the last place, or four roundings.
template <class Function>
Interval increasing(const Function& function, Interval a) {
  return outwards(function(a.low), function(a.high), 4);
}

/// For an increasing function that has the sign of its operand.
template <class Function>
Interval increasing_odd(const Function& function, Interval a) {
  return past_underflow(increasing(function, a), a.low<0, a.high> 0);
}

/// For sin and cos, whose slope is at most 1.
template <class Function>
Interval oscillating(const Function& function, Interval a) {
  const double width = a.high - a.low;
  if (!(width < 2)) return {-1, 1};
  const double middle = (function(a.low) + function(a.high)) / 2, reach = width / 2 + 16 * double_rounding;
  return {std::max(middle - reach, -1.0), std::min(middle + reach, 1.0)};
}

}  // namespace

Interval interval_of(const WideBall& number) {
  if (!number.is_finite()) return undefined_interval;
  const double middle = number.value.high, error = number.double_error();
  return error == 0 ? Interval{middle, middle} : outwards(middle - error, middle + error, 2);
}

Interval hull(Interval a, Interval b) {
  if (!a.is_defined() || !b.is_defined()) return undefined_interval;
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

Interval operator+(Interval a, Interval b) {
  return outwards(a.low + b.low, a.high + b.high, 1);
}

Interval operator*(Interval a, Interval b) {
  if (!a.is_defined() || !b.is_defined()) return undefined_interval;
  const auto times = [](double x, double y) { return std::isnan(x * y) ? 0 : x * y; };  // 0 times unbounded
  const double p = times(a.low, b.low), q = times(a.low, b.high), r = times(a.high, b.low),
               s = times(a.high, b.high);
  return past_underflow(
      outwards(std::min(std::min(p, q), std::min(r, s)), std::max(std::max(p, q), std::max(r, s)), 1),
      (a.low < 0 && b.high > 0) || (a.high > 0 && b.low < 0),
      (a.low < 0 && b.low < 0) || (a.high > 0 && b.high > 0));
}

Interval inverse(Interval a) {
  if (!a.is_defined() || a == Interval{}) return undefined_interval;
  if (a.high <= 0) return -inverse(-a);
  if (a.low < 0) return whole_line;
  return past_underflow(outwards(1 / a.high, 1 / std::abs(a.low), 1), false, true);
}

Interval raised(Interval a, int exponent) {
  if (exponent % 2 == 0) a = absolute(a);
  return past_underflow(
      outwards(repeated_product(a.low, exponent), repeated_product(a.high, exponent), exponent),
      a.low<0, a.high> 0);
}

Interval applied(Operation function, Interval a) {
  if (!a.is_defined()) return undefined_interval;
  switch (function) {
    case Operation::abs:
      return absolute(a);
    case Operation::sqrt:
      return a.low < 0 ? undefined_interval : increasing([](double x) { return std::sqrt(x); }, a);
    case Operation::exp:
      return past_underflow(increasing([](double x) { return std::exp(x); }, a), false, true);
    case Operation::log:
      return a.low < 0 || a.high == 0 ? undefined_interval
                                      : increasing([](double x) { return std::log(x); }, a);
    case Operation::sin:
      return oscillating([](double x) { return std::sin(x); }, a);
    case Operation::cos:
      return oscillating([](double x) { return std::cos(x); }, a);
    case Operation::tan:
      return applied(Operation::sin, a) * inverse(applied(Operation::cos, a));
    case Operation::atan:
      return increasing_odd([](double x) { return std::atan(x); }, a);
    case Operation::sinh:
      return increasing_odd([](double x) { return std::sinh(x); }, a);
    case Operation::cosh:
      return increasing([](double x) { return std::cosh(x); }, absolute(a));
    case Operation::tanh:
      return increasing_odd([](double x) { return std::tanh(x); }, a);
    default:
      return undefined_interval;
  }
}

Interval log_cosh(Interval a) {
  const Interval logarithm =
      increasing([](double x) { return x + std::log1p(std::exp(-2 * x)); }, absolute(a));
  return logarithm + outwards(-M_LN2, -M_LN2, 1);
}

}  // namespace lce

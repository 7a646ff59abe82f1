#include "runtime/models/fields/range.hpp"

#include <numbers>

#include "runtime/models/operations.hpp"

namespace lce::fields {
namespace {

/// The values of a function of the C library are taken to be right to 16 units in the last place.
Range library_values(double low, double high) {
  return outwards(low, high, 0x1p-48);
}

/// A product that underflows keeps its sign, as the least normal number.
double end_product(double a, double b, bool& underflows) {
  if (a == 0 || b == 0) return 0;
  const double product = a * b;
  if (std::abs(product) >= DBL_MIN) return product;
  underflows = true;
  return std::copysign(DBL_MIN, product);
}

/// Of sin or cos, which has a maximum at 2 pi `first_maximum`.
Range wave(Range a, double first_maximum, double at_low, double at_high) {
  if (!(a.width() < 7 && a.size() < 1e9)) return {-1, 1};
  const double margin = 1e-14 * (1 + a.size()), period = 2 * std::numbers::pi;
  const auto reaches = [&](double turns) {
    return std::floor(a.high / period - turns + margin) >= a.low / period - turns - margin;
  };
  const Range ends = library_values(std::min(at_low, at_high), std::max(at_low, at_high));
  return {reaches(first_maximum + 0.5) ? -1 : ends.low, reaches(first_maximum) ? 1 : ends.high};
}

Range through_arb(Operation function, Range a) {
  Ball value = ball_of(a);
  apply_function(function, value, 53);
  return range_of(value);
}

/// For a monotonic function on `domain`. Its values at the ends of the domain lie within `values`.
Range monotonic(Operation function, Range a, Range domain, Range values) {
  if (a.high < domain.low || a.low > domain.high) throw OutsideDomain();
  const auto at = [&](double x) { return std::isfinite(x) ? through_arb(function, x) : whole_line(); };
  Range first = at(std::max(a.low, domain.low)), last = at(std::min(a.high, domain.high));
  if (function == Operation::acos || function == Operation::erfc) std::swap(first, last);
  return {std::max(first.low, values.low), std::min(last.high, values.high)};
}

Range rare_function(Operation function, Range a) {
  using enum Operation;
  if (function == asin || function == acos || function == atanh)
    return monotonic(function, a, {-1, 1}, whole_line());
  if (function == acosh) return monotonic(function, a, {1, INFINITY}, {0, INFINITY});
  if (function == erf || function == erfc) return monotonic(function, a, whole_line(), {-1, 2});
  if (function == asinh || function == bessel_i1) return monotonic(function, a, whole_line(), whole_line());
  if (function == bessel_i0) return monotonic(function, applied(abs, a), whole_line(), {1, INFINITY});
  return a.size() < 1e4 ? through_arb(function, a) : whole_line();
}

}  // namespace

Range operator*(Range a, Range b) {
  bool underflows = false;
  Range product;
  if (a.low >= 0 && b.low >= 0) {
    product = {end_product(a.low, b.low, underflows), end_product(a.high, b.high, underflows)};
  } else {
    const auto [low, high] =
        std::minmax({end_product(a.low, b.low, underflows), end_product(a.low, b.high, underflows),
                     end_product(a.high, b.low, underflows), end_product(a.high, b.high, underflows)});
    product = {low, high};
  }
  if (underflows && product.low == DBL_MIN) product.low = 0;
  if (underflows && product.high == -DBL_MIN) product.high = 0;
  return outwards(product.low, product.high);
}

Range inverse(Range a) {
  if (a.is_zero() || (a.low < 0 && a.high > 0)) return whole_line();
  if (a.low < 0) return -inverse(-a);
  return outwards(a.high > 1e307 ? 0 : 1 / a.high, a.low == 0 ? INFINITY : 1 / std::min(a.low, 1e307));
}

Range raised(Range a, int exponent) {
  if (exponent < 2) return exponent == 0 ? 1 : a;
  if (exponent % 2 == 0) {
    const Range size = applied(Operation::abs, a);
    return raised(size * size, exponent / 2);
  }
  const auto at = [&](Range end) { return end * raised(end, exponent - 1); };
  return {at(a.low).low, at(a.high).high};
}

Range applied(Operation function, Range a) {
  using enum Operation;
  switch (function) {
    case abs:
      return {std::max({a.low, -a.high, 0.0}), a.size()};
    case signum:
      return {a.low > 0 ? 1.0 : -1.0, a.high < 0 ? -1.0 : 1.0};
    case sqrt:
      if (a.high < 0) throw OutsideDomain();
      return outwards(std::sqrt(std::max(a.low, 0.0)), std::sqrt(a.high));
    case exp:
      return library_values(a.low < -700 ? 0 : std::exp(a.low), std::exp(std::max(a.high, -700.0)));
    case log:
      if (a.high < 0) throw OutsideDomain();
      return library_values(a.low > 0 ? std::log(a.low) : -INFINITY, std::log(std::max(a.high, DBL_MIN)));
    case sin:
      return wave(a, 0.25, std::sin(a.low), std::sin(a.high));
    case cos:
      return wave(a, 0, std::cos(a.low), std::cos(a.high));
    case tan:
      return applied(sin, a) * inverse(applied(cos, a));
    case atan:
      return library_values(std::atan(a.low), std::atan(a.high));
    case sinh:
      return library_values(std::sinh(a.low), std::sinh(a.high));
    case cosh:
      return library_values(std::cosh(applied(abs, a).low), std::cosh(a.size()));
    case tanh:
      return library_values(std::tanh(a.low), std::tanh(a.high));
    default:
      return rare_function(function, a);
  }
}

Range log_cosh(Range a) {
  if (a.size() < 700) return applied(Operation::log, applied(Operation::cosh, a));
  return applied(Operation::abs, a) + Range(-0.7, 0);
}

Range range_of(const Ball& ball) {
  if (arb_is_finite(ball) == 0) return whole_line();
  Ball end;
  arb_get_lbound_arf(arb_midref(end), ball, 53);
  const double low = arf_get_d(arb_midref(end), ARF_RND_FLOOR);
  arb_get_ubound_arf(arb_midref(end), ball, 53);
  return {low, arf_get_d(arb_midref(end), ARF_RND_CEIL)};
}

Ball ball_of(Range range) {
  Ball low, high;
  arb_set_d(low, range.low);
  if (range.low == range.high) return low;
  arb_set_d(high, range.high);
  arb_union(low, low, high, 64);
  return low;
}

}  // namespace lce::fields

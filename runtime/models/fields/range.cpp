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

/// I_0 or I_1, from a series whose terms have one sign. Arb takes a hundred times as long.
Range bessel_at(int order, double x) {
  if (x < 0) return order == 0 ? bessel_at(0, -x) : -bessel_at(1, -x);
  if (x > 700) return {1e300, INFINITY};
  double sum = 0, term = order == 0 ? 1 : x / 2;
  for (int k = 1; term > 0x1p-60 * sum; ++k) {
    sum += term;
    term *= x * x / (4.0 * k * (k + order));
  }
  return outwards(sum, sum, 0x1p-40);
}

Range rare_function(Operation function, Range a) {
  using enum Operation;
  if (function == asin || function == acos || function == atanh || function == acosh) {
    const Range domain = function == acosh ? Range(1, INFINITY) : Range(-1, 1);
    if (a.high < domain.low || a.low > domain.high) throw OutsideDomain();
    a = {std::max(a.low, domain.low), std::min(a.high, domain.high)};
  }
  if (function == asin) return library_values(std::asin(a.low), std::asin(a.high));
  if (function == acos) return library_values(std::acos(a.high), std::acos(a.low));
  if (function == asinh) return library_values(std::asinh(a.low), std::asinh(a.high));
  if (function == acosh) return library_values(std::acosh(a.low), std::acosh(a.high));
  if (function == atanh) return library_values(std::atanh(a.low), std::atanh(a.high));
  if (function == erf) return library_values(std::erf(a.low), std::erf(a.high));
  if (function == erfc)
    return library_values(a.high > 26 ? 0 : std::erfc(a.high), std::erfc(std::min(a.low, 26.0)));
  if (function == bessel_i0) return {bessel_at(0, applied(abs, a).low).low, bessel_at(0, a.size()).high};
  if (function == bessel_i1) return {bessel_at(1, a.low).low, bessel_at(1, a.high).high};
  if (!(a.size() < 1e4)) return whole_line();
  Ball value = ball_of(a);
  apply_function(function, value, 53);
  return range_of(value);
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

Range log_size(const Ball& value) {
  if (arb_is_zero(value) != 0) return {-INFINITY, -DBL_MAX};
  if (arb_is_finite(value) == 0) return whole_line();
  Ball least, most;
  arb_get_abs_lbound_arf(arb_midref(least), value, 64);
  arb_get_abs_ubound_arf(arb_midref(most), value, 64);
  arb_log(least, least, 64);
  arb_log(most, most, 64);
  return {range_of(least).low, range_of(most).high};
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

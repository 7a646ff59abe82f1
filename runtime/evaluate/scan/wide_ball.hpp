#pragma once

#include <cmath>

#include "runtime/algebra/real.hpp"
#include "templates/include/lce_kernels/double_double.hpp"

namespace lce {

using lce_kernels_1::DoubleDouble;

/// The relative errors of one operation on doubles, and on double-doubles.
constexpr double double_rounding = 0x1p-53, wide_rounding = 0x1p-102;
/// More than the absolute error of an operation on either that underflows.
constexpr double underflow_error = 0x1p-960;

/// A number of 31 digits, and a bound on its distance from the true one. The bound is 0 for as long as the
/// arithmetic is exact, and is not finite if the true number may not exist.
struct WideBall {
  DoubleDouble value;
  double error = 0;

  WideBall(double exact = 0) : value{exact} {}
  WideBall(DoubleDouble middle, double bound) : value(middle), error(bound) {}

  double size() const { return std::abs(value.high); }
  /// The bound for `value.high` alone.
  double double_error() const { return error + std::abs(value.low); }
  bool is_double() const { return double_error() == 0; }
  bool is_zero() const { return value.high == 0 && error == 0; }
  bool is_finite() const { return std::isfinite(size() + double_error()); }
  /// Whether it is exactly an integer that repeated squaring should serve as an exponent.
  bool is_small_integer() const {
    return is_double() && size() <= 1024 && value.high == static_cast<int>(value.high);
  }
};

WideBall wide_ball(const Real& number);
/// `number` must be finite.
Real real_ball(const WideBall& number);

inline WideBall operator-(const WideBall& a) {
  return {-a.value, a.error};
}

inline WideBall operator+(const WideBall& a, const WideBall& b) {
  const bool exact = a.is_double() && b.is_double();
  return {a.value + b.value,
          exact ? 0 : a.error + b.error + wide_rounding * (a.size() + b.size()) + underflow_error};
}

inline WideBall operator-(const WideBall& a, const WideBall& b) {
  return a + -b;
}

inline WideBall operator*(const WideBall& a, const WideBall& b) {
  const DoubleDouble product = a.value * b.value;
  const double size = std::abs(product.high), carried = a.size() * b.error + (b.size() + b.error) * a.error;
  const bool exact = size > underflow_error ? a.is_double() && b.is_double() : a.is_zero() || b.is_zero();
  return {product, exact ? carried : carried + wide_rounding * size + underflow_error};
}

inline WideBall operator/(const WideBall& a, const WideBall& b) {
  if (!(b.size() > 2 * b.error + underflow_error && b.is_finite())) return {{}, INFINITY};
  const DoubleDouble quotient = a.value / b.value;
  const double size = std::abs(quotient.high);
  const bool divides = a.is_double() && b.is_double() && quotient.low == 0;
  if (a.is_zero() || (divides && size > 0x1p-400 && a.size() > 0x1p-400)) return {quotient, 0};
  return {quotient, (a.error + size * b.error + underflow_error) / (b.size() - b.error) +
                        2 * wide_rounding * size + underflow_error};
}

/// For an exponent of 1 or more.
template <class Number>
Number repeated_product(Number base, int exponent) {
  for (; exponent % 2 == 0; exponent /= 2) base = base * base;
  Number result = base;
  while ((exponent /= 2) > 0) {
    base = base * base;
    if (exponent % 2 == 1) result = result * base;
  }
  return result;
}

/// Whether lce itself was compiled with the arithmetic of IEEE 754, as every error bound of a scan assumes.
bool has_standard_arithmetic();

}  // namespace lce

#include "runtime/models/fields/rectangle.hpp"

#include "runtime/models/quadrature/taylor.hpp"

#include LCE_ARB_HEADER(acb_hypgeom.h)

namespace lce::fields {
namespace {

Range squared_modulus(const Rectangle& a) {
  return raised(a.real, 2) + raised(a.imaginary, 2);
}

Rectangle times_i(const Rectangle& a) {
  return {-a.imaginary, a.real};
}

Rectangle principal_logarithm(const Rectangle& a) {
  if (a.real.low <= 0 && a.imaginary.holds_zero()) return whole_plane();
  const auto [low, high] =
      std::minmax({std::atan2(a.imaginary.low, a.real.low), std::atan2(a.imaginary.low, a.real.high),
                   std::atan2(a.imaginary.high, a.real.low), std::atan2(a.imaginary.high, a.real.high)});
  return {applied(Operation::log, squared_modulus(a)) * 0.5, outwards(low, high, 0x1p-48)};
}

/// By Taylor's theorem around the real axis: no derivative of I_0 or I_1 exceeds I_0(Re z) in size.
Rectangle complex_bessel(Operation function, const Rectangle& a) {
  const double most = applied(Operation::bessel_i0, a.real).high;
  const Range slope = Range(-most, most) * a.imaginary;
  return {applied(function, a.real) + slope * a.imaginary * 0.5, slope};
}

bool avoids_cuts(Operation function, const Rectangle& a) {
  using enum Operation;
  if (function == asin || function == acos || function == atanh) return a.real.size() < 1;
  if (function == atan || function == asinh) return a.imaginary.size() < 1 || !a.real.holds_zero();
  return function != acosh || a.real.low > 1;
}

/// Arb gives no finite ball around a pole.
Rectangle rare_complex_function(Operation function, const Rectangle& a) {
  using enum Operation;
  if (!(a.size() < 1e4) || !avoids_cuts(function, a)) return whole_plane();
  quadrature::Complex z, value;
  acb_set_arb_arb(z, ball_of(a.real), ball_of(a.imaginary));
  for (const auto& [name, apply] : {std::pair(atan, &acb_atan),
                                    {asin, acb_asin},
                                    {acos, acb_acos},
                                    {asinh, acb_asinh},
                                    {acosh, acb_acosh},
                                    {atanh, acb_atanh},
                                    {erf, acb_hypgeom_erf},
                                    {erfc, acb_hypgeom_erfc},
                                    {gamma, acb_gamma},
                                    {zeta, acb_zeta}}) {
    if (name == function) apply(value, z, 53);
  }
  if (acb_is_finite(value) == 0) return whole_plane();
  Ball real, imaginary;
  acb_get_real(real, value);
  acb_get_imag(imaginary, value);
  return {range_of(real), range_of(imaginary)};
}

}  // namespace

Rectangle operator*(const Rectangle& a, const Rectangle& b) {
  if (a.is_real()) return {a.real * b.real, b.is_real() ? Range() : a.real * b.imaginary};
  if (b.is_real()) return {a.real * b.real, a.imaginary * b.real};
  return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

Rectangle inverse(const Rectangle& a) {
  if (a.is_real()) return {inverse(a.real)};
  const Range norm = squared_modulus(a);
  return norm.low > 0 ? Rectangle{inverse(norm)} * Rectangle{a.real, -a.imaginary} : whole_plane();
}

Rectangle raised(const Rectangle& a, int exponent) {
  if (exponent < 0) return inverse(raised(a, -exponent));
  if (a.is_real() || exponent == 0) return {raised(a.real, exponent)};
  if (exponent == 1) return a;
  if (exponent % 2 == 1) return a * raised(a, exponent - 1);
  return raised(Rectangle{raised(a.real, 2) - raised(a.imaginary, 2), a.real * a.imaginary * 2},
                exponent / 2);
}

Rectangle applied(Operation function, const Rectangle& a) {
  using enum Operation;
  if (a.is_real()) return {applied(function, a.real)};
  if (std::isinf(a.real.low) && std::isinf(a.real.high)) return whole_plane();
  const Range &x = a.real, &y = a.imaginary;
  switch (function) {
    case abs:
      return x.holds_zero() ? whole_plane() : x.low > 0 ? a : -a;
    case signum:
      return x.holds_zero() ? whole_plane() : Rectangle{applied(signum, x)};
    case sqrt:
      return applied(exp, Rectangle{0.5} * principal_logarithm(a));
    case exp:
      return Rectangle{applied(exp, x)} * Rectangle{applied(cos, y), applied(sin, y)};
    case log:
      return principal_logarithm(a);
    case sin:
      return {applied(sin, x) * applied(cosh, y), applied(cos, x) * applied(sinh, y)};
    case cos:
      return {applied(cos, x) * applied(cosh, y), -applied(sin, x) * applied(sinh, y)};
    case tan:
      return applied(sin, a) * inverse(applied(cos, a));
    case sinh:
      return -times_i(applied(sin, times_i(a)));
    case cosh:
      return applied(cos, times_i(a));
    case tanh:
      if (x.middle() < 0) return -applied(tanh, -a);
      return Rectangle{2} * inverse(Rectangle{1} + applied(exp, Rectangle{-2} * a)) + Rectangle{-1};
    case bessel_i0:
    case bessel_i1:
      return complex_bessel(function, a);
    default:
      return rare_complex_function(function, a);
  }
}

/// Off the imaginary axis this is a + ln((1 + exp(-2a)) / 2), in which nothing winds around 0.
Rectangle log_cosh(const Rectangle& a) {
  using enum Operation;
  if (a.is_real()) return {log_cosh(a.real)};
  if (a.real.holds_zero() && !(a.imaginary.size() < 1.5)) return whole_plane();
  if (a.real.holds_zero()) return applied(log, applied(cosh, a));
  if (a.real.high < 0) return log_cosh(-a);
  return a + applied(log, Rectangle{0.5} * (Rectangle{1} + applied(exp, Rectangle{-2} * a)));
}

Rectangle derivative(Operation function, const Rectangle& a, const Rectangle& value) {
  using enum Operation;
  switch (function) {
    case abs:
      return a.is_real() || !a.real.holds_zero() ? Rectangle{applied(signum, a.real)} : whole_plane();
    case signum:
      return a.real.holds_zero() ? whole_plane() : Rectangle{};
    case sqrt:
      return Rectangle{0.5} * inverse(value);
    case exp:
      return value;
    case log:
      return inverse(a);
    case sin:
      return applied(cos, a);
    case cos:
      return -applied(sin, a);
    case sinh:
      return applied(cosh, a);
    case cosh:
      return applied(sinh, a);
    case tanh:
      return Rectangle{1} + -raised(value, 2);
    case erf:
      return Rectangle{outwards(M_2_SQRTPI, M_2_SQRTPI)} * applied(exp, -raised(a, 2));
    case atan:
      return inverse(Rectangle{1} + raised(a, 2));
    case bessel_i0:
      return applied(bessel_i1, a);
    default:
      return whole_plane();
  }
}

}  // namespace lce::fields

#include "runtime/models/quadrature/taylor.hpp"

#include LCE_ARB_HEADER(acb_hypgeom.h)

namespace lce::quadrature {
namespace {

bool meets_negative_axis(const Complex& x) {
  return arb_contains_zero(acb_imagref(x)) != 0 && arb_is_positive(acb_realref(x)) == 0;
}

bool taylor_power(Taylor& result, const Taylor& base, const Real& exponent, long length, long bits) {
  if (exponent.is_integer() && exponent.height() <= 60) {
    const long n = to_long(exponent.exact().numerator());
    if (n >= 0) {
      acb_poly_pow_ui_trunc_binexp(result, base, n, length, bits);
      return true;
    }
    if (acb_contains_zero(base[0]) != 0) return false;
    acb_poly_inv_series(result, base, length, bits);
    acb_poly_pow_ui_trunc_binexp(result, result, -n, length, bits);
    return true;
  }
  if (meets_negative_axis(base[0])) return false;
  acb_poly_log_series(result, base, length, bits);
  acb_poly_scalar_mul(result, result, Complex(exponent.ball(bits)), bits);
  acb_poly_exp_series(result, result, length, bits);
  return true;
}

/// f'(x), for a smooth odd function f.
bool odd_derivative(Taylor& result, Operation operation, const Taylor& x, long length, long bits) {
  using enum Operation;
  if (operation == sin || operation == sinh) {
    (operation == sin ? acb_poly_cos_series : acb_poly_cosh_series)(result, x, length, bits);
    return true;
  }
  Taylor inner;
  if (operation == tanh) {  // 4 q/(1 + q)^2, with the smaller of q = exp(2 x) and exp(-2 x)
    Taylor q;
    acb_poly_scalar_mul(q, x, Complex(Ball(arf_sgn(arb_midref(acb_realref(x[0]))) > 0 ? -2 : 2)), bits);
    acb_poly_exp_series(q, q, length, bits);
    acb_poly_add_si(inner, q, 1, bits);
    if (!taylor_power(result, inner, -2, length, bits)) return false;
    acb_poly_mullow(result, result, q, length, bits);
    acb_poly_scalar_mul_2exp_si(result, result, 2);
    return true;
  }
  acb_poly_mullow(inner, x, x, length, bits);
  if (operation == erf) {
    Ball factor;
    arb_const_sqrt_pi(factor, bits);
    arb_ui_div(factor, 2, factor, bits);
    acb_poly_neg(inner, inner);
    acb_poly_exp_series(result, inner, length, bits);
    acb_poly_scalar_mul(result, result, Complex(factor), bits);
    return true;
  }
  acb_poly_add_si(inner, inner, 1, bits);
  return taylor_power(result, inner, operation == atan ? Real(-1) : Real(-1) / 2, length, bits);
}

/// Arb's formula cancels for large x, where this takes s log(s x + sqrt(1 + x^2)), with s the sign of Re x.
void complex_asinh(acb_t result, const acb_t x, long bits) {
  const int side = arb_sgn_nonzero(acb_realref(x));
  if (side == 0 || arf_cmpabs_2exp_si(arb_midref(acb_realref(x)), 0) < 0) return acb_asinh(result, x, bits);
  // For Re x > 0, the root is x sqrt(1 + 1/x^2).
  Complex factor;
  acb_pow_si(factor, x, -2, bits);
  acb_add_ui(factor, factor, 1, bits);
  acb_sqrt(factor, factor, bits);
  acb_add_ui(factor, factor, 1, bits);
  acb_mul_si(result, x, side, bits);
  acb_mul(result, result, factor, bits);
  acb_log(result, result, bits);
  acb_mul_si(result, result, side, bits);
}

/// A smooth odd function, as its value plus the integral of f'(x) x'.
bool odd_function(Taylor& result, Operation operation, const Taylor& x, long length, long bits) {
  using enum Operation;
  Complex value = x[0];
  if (operation == atan || operation == asinh) {  // their cuts run from i and -i along the imaginary axis
    Ball height;
    arb_abs(height, acb_imagref(value));
    if (arb_contains_zero(acb_realref(value)) != 0 && arb_lt(height, Ball(1)) == 0) return false;
  }
  for (const auto& [name, apply] : {std::pair(sin, &acb_sin),
                                    {sinh, acb_sinh},
                                    {tanh, acb_tanh},
                                    {atan, acb_atan},
                                    {asinh, complex_asinh},
                                    {erf, acb_hypgeom_erf}}) {
    if (name == operation) apply(value, x[0], bits);
  }
  acb_poly_zero(result);
  if (length > 1) {
    if (!odd_derivative(result, operation, x, length - 1, bits)) return false;
    Taylor slope;
    acb_poly_derivative(slope, x, bits);
    acb_poly_mullow(result, result, slope, length - 1, bits);
    acb_poly_integral(result, result, bits);
  }
  acb_poly_set_coeff_acb(result, 0, value);
  return true;
}

/// f(x)/x. Where x is small and vague, this is enclosed as the mean of f'(t x) over 0 < t < 1.
bool odd_function_over_argument(Taylor& result, Operation operation, const Taylor& x, long length,
                                long bits) {
  const Complex value = x[0];
  Ball size;
  acb_abs(size, value, MAG_BITS);
  arb_mul_2exp_si(size, size, 1);
  Taylor other;
  if (acb_rel_accuracy_bits(value) < 4 && arb_lt(size, Ball(1)) != 0) {
    Complex unit_interval;
    arb_unit_interval(acb_realref(unit_interval));
    acb_poly_scalar_mul(other, x, unit_interval, bits);
    return odd_derivative(result, operation, other, length, bits);
  }
  if (!odd_function(result, operation, x, length, bits) || !taylor_power(other, x, -1, length, bits))
    return false;
  acb_poly_mullow(result, result, other, length, bits);
  return true;
}

}  // namespace

bool taylor_step(Taylor& result, const Step& step, const Taylor& x, const Taylor& y, int sign, long length,
                 long bits) {
  switch (step.operation) {
    case Operation::symbol:
      if (!taylor_power(result, x, step.exponent, length, bits)) return false;
      if (!step.factor.equals(1)) acb_poly_scalar_mul(result, result, Complex(step.factor.ball(bits)), bits);
      return true;
    case Operation::add:
      acb_poly_add(result, x, y, bits);
      return true;
    case Operation::multiply:
      acb_poly_mullow_classical(result, x, y, length, bits);
      return true;
    case Operation::power:
      return taylor_power(result, x, step.exponent, length, bits);
    case Operation::abs:
      acb_poly_scalar_mul(result, x, Complex(Ball(sign)), bits);
      return sign != 0;
    case Operation::signum:
      acb_poly_set_si(result, sign);
      return sign != 0 && acb_contains_zero(x[0]) == 0;
    case Operation::exp:
      acb_poly_exp_series(result, x, length, bits);
      return true;
    case Operation::log:
      if (meets_negative_axis(x[0])) return false;
      acb_poly_log_series(result, x, length, bits);
      return true;
    case Operation::cos:
    case Operation::cosh:
      (step.operation == Operation::cos ? acb_poly_cos_series : acb_poly_cosh_series)(result, x, length,
                                                                                      bits);
      return true;
    default:
      return (step.over_argument ? odd_function_over_argument : odd_function)(result, step.operation, x,
                                                                              length, bits);
  }
}

}  // namespace lce::quadrature

#include "runtime/models/operations.hpp"

#include <optional>
#include <stdexcept>

#include "runtime/algebra/arb.hpp"

#include LCE_ARB_HEADER(arb_hypgeom.h)
#include LCE_ARB_HEADER(bernoulli.h)

namespace lce {
namespace {

/// Gives the exact number that `fill` writes into a fraction.
template <class Fill>
Real filled_fraction(const Fill& fill) {
  Rational fraction;
  fill(fraction.get());
  return Real(std::move(fraction));
}

[[noreturn]] void refuse_size() {
  throw std::domain_error("a number is too long: the limit is " + std::to_string(max_number_bits) + " bits");
}

Real whole_power(const Real& base, const fmpz_t exponent) {
  if (base.height() > 1 &&
      std::abs(fmpz_get_d(exponent)) * static_cast<double>(base.height() - 1) > max_number_bits) {
    refuse_size();
  }
  return filled_fraction([&](fmpq* result) { fmpq_pow_fmpz(result, base.exact().get(), exponent); });
}

std::optional<Real> exact_power(const Real& base, const Real& exponent) {
  if (exponent.is_integer()) return whole_power(base, fmpq_numref(exponent.exact().get()));
  const fmpz* degree = fmpq_denref(exponent.exact().get());
  if (fmpz_cmp_si(degree, base.height()) > 0) return std::nullopt;
  const Real root = filled_fraction([&](fmpq* result) {
    fmpz_root(fmpq_numref(result), fmpq_numref(base.exact().get()), fmpz_get_si(degree));
    fmpz_root(fmpq_denref(result), fmpq_denref(base.exact().get()), fmpz_get_si(degree));
    fmpq_canonicalise(result);
  });
  if (!whole_power(root, degree).equals(base)) return std::nullopt;
  return whole_power(root, fmpq_numref(exponent.exact().get()));
}

Real real_power(const Real& base, const Real& exponent, long bits) {
  if (exponent.is_zero() || base.equals(1)) return 1;
  if (base.is_zero()) return exponent.is_positive() ? 0 : 1 / base;
  if (base.is_negative() && !exponent.is_integer()) throw std::domain_error("a root of a negative number");
  if (base.is_exact() && exponent.is_exact()) {
    if (std::optional<Real> exact = exact_power(base, exponent)) return std::move(*exact);
  }
  if (std::abs(exponent.to_double()) > 1e18) refuse_size();
  Ball result;
  arb_pow(result, base.ball(bits), exponent.ball(bits), bits);
  return {result, bits};
}

/// Refuses the arguments at which a function is not real, or would take very long.
void check_argument(Operation operation, const Real& x) {
  using enum Operation;
  constexpr long largest_argument = 10000;
  const auto exceeds = [&](long bound) { return (x - bound).is_positive() || (x + bound).is_negative(); };
  const std::string name(function_name(operation));
  if ((operation == asin || operation == acos || operation == atanh) && exceeds(1))
    throw std::domain_error(name + " needs an argument from -1 to 1");
  if (operation == acosh && (x - 1).is_negative())
    throw std::domain_error("acosh needs an argument of at least 1");
  if (operation >= gamma &&
      !((largest_argument + 1 - x).is_positive() && (largest_argument + 1 + x).is_positive()))
    throw std::domain_error(name + " takes arguments up to the limit of " + std::to_string(largest_argument));
  if ((operation == gamma && x.is_integer() && !x.is_positive()) || (operation == zeta && x.equals(1)))
    throw std::domain_error(name + " has a pole at " + to_string(x.exact()));
}

std::optional<Real> rational_function(Operation operation, const Real& x) {
  using enum Operation;
  if (operation == signum && (x.is_positive() || x.is_negative())) return x.is_positive() ? 1 : -1;
  if (operation == gamma && x.is_integer()) return Real(factorial(to_int(x.exact().numerator()) - 1));
  if (operation == zeta && x.is_integer() && x.is_negative()) {
    const int n = 1 - to_int(x.exact().numerator());
    return -bernoulli_number(n) / n;
  }
  if (operation == log || operation == acos || operation == acosh)
    return x.equals(1) ? std::optional<Real>(0) : std::nullopt;
  if (!x.is_zero()) return std::nullopt;
  if (operation == zeta) return Real(-1) / 2;
  return operation == exp || operation == erfc || (parity(operation) > 0) ? 1 : 0;
}

Real real_function(Operation operation, const Real& x, long bits) {
  using enum Operation;
  if (operation == abs && (x.is_exact() || x.is_positive() || x.is_negative()))
    return x.is_negative() ? -x : x;
  if (operation == log && (x.is_negative() || x.is_zero())) {
    throw std::domain_error("the logarithm of a number that is not positive");
  }
  if (operation > tanh) check_argument(operation, x);
  if (std::optional<Real> exact = rational_function(operation, x)) return std::move(*exact);
  Ball result = x.ball(bits + 64);
  apply_function(operation, result, bits);
  return {result, bits};
}

Real unchecked_result(Operation operation, const Real& first, const Real& second, long bits) {
  switch (operation) {
    case Operation::pi: {
      Ball pi;
      arb_const_pi(pi, bits);
      return {pi, bits};
    }
    case Operation::add:
      return first + second;
    case Operation::subtract:
      return first - second;
    case Operation::multiply:
      return first * second;
    case Operation::divide:
      return first / second;
    case Operation::power:
      return real_power(first, second, bits);
    case Operation::negate:
      return -first;
    case Operation::sqrt:
      return real_power(first, Real(1) / 2, bits);
    default:
      return real_function(operation, first, bits);
  }
}

}  // namespace

void apply_function(Operation function, Ball& value, long bits) {
  using enum Operation;
  if (function == abs) arb_abs(value, value);
  if (function == signum) arb_sgn(value, value);
  if (function == bessel_i0 || function == bessel_i1)
    arb_hypgeom_bessel_i(value, Ball(function == bessel_i0 ? 0 : 1), Ball(value), bits);
  for (const auto& [name, apply] : {std::pair(exp, &arb_exp),
                                    {log, arb_log},
                                    {sin, arb_sin},
                                    {cos, arb_cos},
                                    {tan, arb_tan},
                                    {atan, arb_atan},
                                    {sinh, arb_sinh},
                                    {cosh, arb_cosh},
                                    {tanh, arb_tanh},
                                    {asin, arb_asin},
                                    {acos, arb_acos},
                                    {asinh, arb_asinh},
                                    {acosh, arb_acosh},
                                    {atanh, arb_atanh},
                                    {erf, arb_hypgeom_erf},
                                    {erfc, arb_hypgeom_erfc},
                                    {gamma, arb_gamma},
                                    {zeta, arb_zeta}}) {
    if (name == function) apply(value, value, bits);
  }
}

int parity(Operation function) {
  using enum Operation;
  for (const Operation even : {abs, cos, cosh, bessel_i0}) {
    if (function == even) return 1;
  }
  for (const Operation odd : {sin, tan, atan, sinh, tanh, asin, asinh, atanh, erf, signum, bessel_i1}) {
    if (function == odd) return -1;
  }
  return 0;
}

Real operation_result(Operation operation, const Real& first, const Real& second, long bits) {
  Real result = unchecked_result(operation, first, second, bits);
  if (!result.is_finite()) throw std::domain_error("a value is not a finite real number, or is too large");
  if (result.height() > max_number_bits) refuse_size();
  return result;
}

void NumberBudget::spend(const Real& number) {
  spent_ += number.height();
  if (spent_ > max_formula_bits) {
    throw std::domain_error("the numbers are too long: the limit is " + std::to_string(max_formula_bits) +
                            " bits in all");
  }
}

Real binomial_number(int n, int k) {
  return Real(binomial(n, k));
}

Real bernoulli_number(int n) {
  return filled_fraction([&](fmpq* result) { bernoulli_fmpq_ui(result, n); });
}

}  // namespace lce

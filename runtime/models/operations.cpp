#include "runtime/models/operations.hpp"

#include <optional>
#include <stdexcept>

#include "runtime/algebra/arb.hpp"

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

Real real_function(Operation operation, const Real& x, long bits) {
  using enum Operation;
  if (operation == abs && (x.is_exact() || x.is_positive() || x.is_negative()))
    return x.is_negative() ? -x : x;
  if (operation == log && x.equals(1)) return 0;
  if (operation == log && (x.is_negative() || x.is_zero())) {
    throw std::domain_error("the logarithm of a number that is not positive");
  }
  if (operation != log && x.is_zero())
    return operation == exp || operation == cos || operation == cosh ? 1 : 0;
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
  for (const auto& [name, apply] : {std::pair(exp, &arb_exp),
                                    {log, arb_log},
                                    {sin, arb_sin},
                                    {cos, arb_cos},
                                    {tan, arb_tan},
                                    {atan, arb_atan},
                                    {sinh, arb_sinh},
                                    {cosh, arb_cosh},
                                    {tanh, arb_tanh}}) {
    if (name == function) apply(value, value, bits);
  }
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

#include "runtime/models/series/certified_series.hpp"

#include <lce/error.hpp>

#include <algorithm>

#include "runtime/models/cumulants.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr long max_working_bits = 1L << 15;
/// The most bits in the powers of an exact value, which bounds the work on each term.
constexpr long max_power_bits = 1L << 18;

bool is_tiny_around_zero(const Real& value, long bits) {
  const Ball ball = value.ball(bits);
  return arb_contains_zero(ball) != 0 && mag_cmp_2exp_si(arb_radref(ball), -bits) < 0;
}

}  // namespace

CertifiedSeries::CertifiedSeries(Expansion expansion, SeriesVariable variable)
    : expansion_(std::move(expansion)), change_of_variable_(variable_matrix(variable, expansion_.order())) {}

std::vector<Real> CertifiedSeries::evaluate(const std::vector<Real>& values) const {
  std::vector<std::vector<Real>> powers(values.size(), {1});
  std::vector<Real> coefficients(expansion_.orders.size());
  for (std::size_t m = 0; m < expansion_.orders.size(); ++m) {
    Real sum;
    for (const Term& term : expansion_.orders[m]) {
      check_cancelled();
      Real product(term.coefficient);
      for (const auto [symbol, power] : term.monomial) {
        std::vector<Real>& known = powers[symbol];
        while (static_cast<int>(known.size()) <= power) known.push_back(known.back() * values[symbol]);
        if (known[power].height() > max_power_bits) {
          throw InputError("the powers of " + expansion_.symbols[symbol].name() +
                           " are too long: the limit is " + std::to_string(max_power_bits) + " bits");
        }
        product = product * known[power];
      }
      sum = sum + product;
    }
    for (std::size_t n = m; n < expansion_.orders.size(); ++n)
      coefficients[n] = coefficients[n] + Real(change_of_variable_[n][m]) * sum;
  }
  return coefficients;
}

std::vector<Real> CertifiedSeries::coefficients(const Model& model, long bits, long zero_bits) const {
  // The terms of an order cancel by a factor that grows by about two bits with each order.
  const long first = bits + 24 + 2 * static_cast<long>(expansion_.orders.size());
  for (long working = first; working <= std::max(max_working_bits, 4 * first);) {
    std::vector<Real> result = evaluate(symbol_values(model, expansion_.symbols, working));
    const bool searched_enough = working >= std::max(4 * first, 512L);
    long next = working;
    for (const Real& value : result) {
      const long accuracy = value.accuracy();
      if (accuracy >= bits || (searched_enough && is_tiny_around_zero(value, std::max(bits, zero_bits))))
        continue;
      next = std::max(next, accuracy > 0 ? working + bits - accuracy + 32 : 2 * working);
    }
    if (next == working) return result;
    working = next;
  }
  throw InputError("the terms of the series cancel by more than the limit of " +
                   std::to_string(max_working_bits) + " bits");
}

}  // namespace lce

#include "runtime/models/series/coefficients.hpp"

#include <lce/error.hpp>

#include <cmath>
#include <optional>

namespace lce {
namespace {

/// Coefficients lie between 2^-this and 2^this, or are zero.
constexpr long max_binary_exponent = 1L << 24;
/// No ball can decide how to round a number that lies exactly halfway between two decimals. A number that is
/// still undecided past this precision, and at twice that of its digits, is taken for such a tie.
constexpr long tie_bits = 1024;

/// digits * 10^(exponent + 1 - number of digits)
struct Rounded {
  std::string digits;  ///< with the sign
  long exponent = 0;
  bool operator==(const Rounded&) const = default;
};

Rounded rounded(const arf_t value, int digits) {
  mpfr_t number;
  mpfr_init2(number, std::max(arf_bits(value), 2L));
  arf_get_mpfr(number, value, MPFR_RNDN);
  Rounded result{std::string(digits + 8, '\0')};
  mpfr_get_str(result.digits.data(), &result.exponent, 10, digits, number, MPFR_RNDN);
  mpfr_clear(number);
  result.digits.resize(result.digits.find('\0'));
  --result.exponent;
  return result;
}

Coefficient decimal_coefficient(const Rounded& number, int digits) {
  std::string text = number.digits;
  if (digits > 1) text.insert(text.size() - digits + 1, ".");
  const Rational unit = power(Rational(10), number.exponent + 1 - digits);
  return {{rational_from_string(number.digits) * unit, text + "e" + std::to_string(number.exponent)}};
}

/// Nothing if the two ends of the ball round differently, unless `last_try`.
std::optional<Coefficient> printed(const Real& value, int digits, bool last_try) {
  if (value.is_exact()) return exact_coefficient(value.exact());
  const Ball ball = value.ball(0);
  if (arb_is_zero(ball) != 0) return exact_coefficient(0);
  Ball low;
  Ball high;
  arb_get_abs_ubound_arf(arb_midref(high), ball, 64);
  const long size = arf_abs_bound_lt_2exp_si(arb_midref(high));
  if (arb_contains_zero(ball) != 0) {
    const double exponent =
        std::ceil(static_cast<double>(std::max(size, -max_binary_exponent)) * std::log10(2.0));
    return Coefficient{{0, "0e" + std::to_string(std::lround(exponent))}};
  }
  if (std::abs(size) > max_binary_exponent) {
    throw InputError(
        "a coefficient is too large or too small to print: the limit of its exponent is 5000000");
  }
  arb_get_interval_arf(arb_midref(low), arb_midref(high), ball, arb_bits(ball) + 4L * digits + 64);
  if (!last_try && rounded(arb_midref(low), digits) != rounded(arb_midref(high), digits)) return std::nullopt;
  return decimal_coefficient(rounded(arb_midref(ball), digits), digits);
}

}  // namespace

Coefficient exact_coefficient(const Rational& value) {
  return {{value, to_string(value)}};
}

std::vector<Coefficient> evaluate_series(Expansion expansion, const Model& model, int digits,
                                         SeriesVariable variable) {
  return evaluate_series(CertifiedSeries(std::move(expansion), variable), model, digits);
}

std::vector<Coefficient> evaluate_series(const CertifiedSeries& series, const Model& model, int digits) {
  const long first = std::lround(digits * std::log2(10.0)) + 24;
  for (long bits = first;; bits = 2 * bits + 64) {
    const CertifiedSeries::Parts parts = series.parts(model, bits);
    std::vector<Coefficient> coefficients;
    for (const Real& value : parts.values) {
      if (auto coefficient = printed(value, digits, bits > std::max(first, tie_bits)))
        coefficients.push_back(std::move(*coefficient));
    }
    if (coefficients.size() < parts.values.size()) continue;
    const std::size_t count = series.order() + 1;
    for (std::size_t n = 0; n < count; ++n) {
      coefficients[n].certified = parts.certified;
      if (coefficients.size() > count)
        coefficients[n].imaginary = static_cast<const PrintedNumber&>(coefficients[count + n]);
    }
    coefficients.resize(count);
    return coefficients;
  }
}

}  // namespace lce

#include "runtime/algebra/rational.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace lce {
namespace {

constexpr int double_bits = std::numeric_limits<double>::digits;

bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

Integer natural_from_digits(std::string_view digits) {
  if (digits.size() <= std::numeric_limits<long>::digits10) {
    long small = 0;
    for (const char digit : digits) small = 10 * small + (digit - '0');
    return small;
  }
  Integer large;
  fmpz_set_str(large.get(), std::string(digits).c_str(), 10);
  return large;
}

/// FLINT would abort the process.
void check_divisor(const Rational& divisor) {
  if (divisor.is_zero()) throw std::domain_error("a division by zero");
}

}  // namespace

Rational& Rational::operator/=(const Rational& other) {
  return *this = *this / other;
}

Rational operator/(const Rational& dividend, const Rational& divisor) {
  check_divisor(divisor);
  Rational result;
  fmpq_div(result.get(), dividend.get(), divisor.get());
  return result;
}

Rational abs(Rational value) {
  fmpq_abs(value.get(), value.get());
  return value;
}

Integer rounded_down(const Rational& value) {
  return Integer::result_of(fmpz_fdiv_q, value.numerator(), value.denominator());
}

Rational power(const Rational& base, long exponent) {
  if (exponent < 0) check_divisor(base);
  Rational result;
  fmpq_pow_si(result.get(), base.get(), exponent);
  return result;
}

std::optional<Rational> rational_root(const Rational& square) {
  if (square < 0) return std::nullopt;
  Integer above, below;
  fmpz_sqrt(above.get(), fmpq_numref(square.get()));
  fmpz_sqrt(below.get(), fmpq_denref(square.get()));
  if (above * above != square.numerator() || below * below != square.denominator()) return std::nullopt;
  return above / below;
}

double to_double(const Rational& value) {
  MPFR_DECL_INIT(number, double_bits);
  fmpq_get_mpfr(number, value.get(), MPFR_RNDN);
  return mpfr_get_d(number, MPFR_RNDN);
}

Rational rational_from_double(double value) {
  int exponent = 0;
  const auto digits = static_cast<long>(std::ldexp(std::frexp(value, &exponent), double_bits));
  return digits * power(Rational(2), exponent - double_bits);
}

std::string to_string(const Rational& value) {
  std::string text = to_string(value.numerator());
  if (!value.is_integer()) text.append("/").append(to_string(value.denominator()));
  return text;
}

Rational rational_from_string(std::string_view text) {
  const bool negative = text.starts_with('-');
  const std::string_view magnitude = text.substr(negative ? 1 : 0);
  const std::size_t slash = magnitude.find('/');
  const std::string_view above = magnitude.substr(0, slash);
  const std::string_view below = slash == std::string_view::npos ? "1" : magnitude.substr(slash + 1);
  if (!is_digits(above) || !is_digits(below) || below.find_first_not_of('0') == std::string_view::npos) {
    throw InputError("'" + std::string(text.substr(0, 40)) + "' is not an integer or a fraction");
  }
  Rational value = natural_from_digits(above);
  if (slash != std::string_view::npos) value /= natural_from_digits(below);
  if (negative) return -std::move(value);
  return value;
}

}  // namespace lce

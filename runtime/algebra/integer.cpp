#include "runtime/algebra/integer.hpp"

#include <stdexcept>

namespace lce {

Integer Integer::from_flint(const fmpz* value) {
  Integer copy;
  fmpz_set(copy.get(), value);
  return copy;
}

std::string to_string(const Integer& value) {
  if (fmpz_fits_si(value.get()) != 0) return std::to_string(fmpz_get_si(value.get()));
  std::string text(fmpz_sizeinbase(value.get(), 10) + 2, '\0');  // with room for a sign and the final 0
  fmpz_get_str(text.data(), 10, value.get());
  text.resize(text.find('\0'));
  return text;
}

long to_long(const Integer& value) {
  if (fmpz_fits_si(value.get()) == 0) throw std::overflow_error("an integer does not fit a long");
  return fmpz_get_si(value.get());
}

int to_int(const Integer& value) {
  const long wide = to_long(value);
  if (!std::in_range<int>(wide)) throw std::overflow_error("an integer does not fit an int");
  return static_cast<int>(wide);
}

long bit_length(const Integer& value) {
  return static_cast<long>(fmpz_bits(value.get()));
}

bool is_even(const Integer& value) {
  return fmpz_is_even(value.get()) != 0;
}

Integer abs(Integer value) {
  fmpz_abs(value.get(), value.get());
  return value;
}

Integer gcd(const Integer& first, const Integer& second) {
  return Integer::result_of(fmpz_gcd, first, second);
}

Integer lcm(const Integer& first, const Integer& second) {
  return Integer::result_of(fmpz_lcm, first, second);
}

Integer quotient(const Integer& dividend, const Integer& divisor) {
  if (divisor == 0) throw std::domain_error("a division by zero");
  return Integer::result_of(fmpz_tdiv_q, dividend, divisor);
}

Integer power(const Integer& base, long exponent) {
  if (exponent < 0) throw std::domain_error("a negative power of an integer");
  Integer result;
  fmpz_pow_ui(result.get(), base.get(), exponent);
  return result;
}

Integer factorial(unsigned long n) {
  Integer result;
  fmpz_fac_ui(result.get(), n);
  return result;
}

Integer binomial(unsigned long n, unsigned long k) {
  Integer result;
  fmpz_bin_uiui(result.get(), n, k);
  return result;
}

}  // namespace lce

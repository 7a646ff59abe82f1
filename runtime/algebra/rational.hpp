#pragma once

#include "runtime/algebra/integer.hpp"

#include <flint/fmpq.h>

#include <optional>
#include <string>
#include <string_view>

namespace lce {

/// An exact fraction, as FLINT's fmpq: always in lowest terms with a positive denominator. A numerator or
/// denominator below 2^62 needs no allocation. Several threads may read one at once. A division by zero
/// throws std::domain_error.
class Rational {
 public:
  Rational() = default;
  Rational(Integer value) { fmpz_swap(&value_.num, value.get()); }
  template <MachineInteger Type>
  Rational(Type value) : Rational(Integer(value)) {}

  Rational(const Rational& other) {
    fmpz_init_set(&value_.num, &other.value_.num);
    fmpz_init_set(&value_.den, &other.value_.den);
  }
  Rational(Rational&& other) noexcept : value_(std::exchange(other.value_, {0, 1})) {}
  Rational& operator=(const Rational& other) {
    fmpq_set(&value_, &other.value_);
    return *this;
  }
  Rational& operator=(Rational&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(&value_); }

  /// For FLINT's functions, which must leave it in lowest terms.
  fmpq* get() { return &value_; }
  const fmpq* get() const { return &value_; }

  Integer numerator() const { return Integer::from_flint(&value_.num); }
  Integer denominator() const { return Integer::from_flint(&value_.den); }
  bool is_zero() const { return fmpq_is_zero(&value_) != 0; }
  bool is_integer() const { return fmpz_is_one(&value_.den) != 0; }

  Rational& operator+=(const Rational& other) {
    fmpq_add(get(), get(), other.get());
    return *this;
  }
  Rational& operator-=(const Rational& other) {
    fmpq_sub(get(), get(), other.get());
    return *this;
  }
  Rational& operator*=(const Rational& other) {
    fmpq_mul(get(), get(), other.get());
    return *this;
  }
  Rational& operator/=(const Rational& other);

  friend Rational operator+(const Rational& first, const Rational& second) {
    return result_of(fmpq_add, first, second);
  }
  friend Rational operator-(const Rational& first, const Rational& second) {
    return result_of(fmpq_sub, first, second);
  }
  friend Rational operator*(const Rational& first, const Rational& second) {
    return result_of(fmpq_mul, first, second);
  }
  friend Rational operator-(Rational value) {
    fmpq_neg(value.get(), value.get());
    return value;
  }
  friend bool operator==(const Rational& first, const Rational& second) {
    return fmpq_equal(first.get(), second.get()) != 0;
  }
  friend std::strong_ordering operator<=>(const Rational& first, const Rational& second) {
    return fmpq_cmp(first.get(), second.get()) <=> 0;
  }

 private:
  template <class Function>
  static Rational result_of(Function function, const Rational& first, const Rational& second) {
    Rational result;
    function(result.get(), first.get(), second.get());
    return result;
  }

  fmpq value_ = {0, 1};
};

/// Declared outside the class, so that it is also found for two Integers.
Rational operator/(const Rational& dividend, const Rational& divisor);

Rational abs(Rational value);
/// The largest integer that is not above `value`.
Integer rounded_down(const Rational& value);
/// The exponent may be negative, and 0^0 is 1.
Rational power(const Rational& base, long exponent);
/// The square root, if that is rational.
std::optional<Rational> rational_root(const Rational& square);

/// The nearest double, or an infinity past their range.
double to_double(const Rational& value);
/// The exact value of a finite double: 0.1 gives a fraction over 2^55.
Rational rational_from_double(double value);

/// "-3" or "244/45".
std::string to_string(const Rational& value);
/// The inverse of `to_string`, for text that lce wrote. Throws InputError on anything else.
Rational rational_from_string(std::string_view text);

}  // namespace lce

#pragma once

// FLINT 3 declares its conversions to and from GMP and MPFR only if their headers come first.
#include <gmp.h>
#include <mpfr.h>

#include <flint/fmpz.h>

#include <compare>
#include <concepts>
#include <string>
#include <type_traits>
#include <utility>

namespace lce {

/// The built-in integers that Integer and Rational take implicitly. Floating-point numbers are left out, so
/// that none is truncated unseen.
template <class Type>
concept MachineInteger = std::integral<Type> && sizeof(Type) <= sizeof(long);

/// An integer of any size, as FLINT's fmpz. Below 2^62 it needs no allocation. Several threads may read one
/// at once. `/` is not integer division: the quotient of two Integers is a Rational (rational.hpp).
class Integer {
 public:
  Integer() = default;
  template <MachineInteger Type>
  Integer(Type value) {
    if constexpr (std::is_signed_v<Type>) {
      fmpz_init_set_si(&value_, value);
    } else {
      fmpz_init_set_ui(&value_, value);
    }
  }
  /// Copies an integer that FLINT holds.
  static Integer from_flint(const fmpz* value);

  Integer(const Integer& other) { fmpz_init_set(&value_, &other.value_); }
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(const Integer& other) {
    fmpz_set(&value_, &other.value_);
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  /// For FLINT's functions.
  fmpz* get() { return &value_; }
  const fmpz* get() const { return &value_; }

  Integer& operator+=(const Integer& other) {
    fmpz_add(get(), get(), other.get());
    return *this;
  }
  Integer& operator-=(const Integer& other) {
    fmpz_sub(get(), get(), other.get());
    return *this;
  }
  Integer& operator*=(const Integer& other) {
    fmpz_mul(get(), get(), other.get());
    return *this;
  }
  /// Adds first * second, with no temporary.
  void add_product(const Integer& first, const Integer& second) {
    fmpz_addmul(get(), first.get(), second.get());
  }

  friend Integer operator+(const Integer& first, const Integer& second) {
    return result_of(fmpz_add, first, second);
  }
  friend Integer operator-(const Integer& first, const Integer& second) {
    return result_of(fmpz_sub, first, second);
  }
  friend Integer operator*(const Integer& first, const Integer& second) {
    return result_of(fmpz_mul, first, second);
  }
  friend Integer operator-(Integer value) {
    fmpz_neg(value.get(), value.get());
    return value;
  }
  friend bool operator==(const Integer& first, const Integer& second) {
    return fmpz_equal(first.get(), second.get()) != 0;
  }
  friend std::strong_ordering operator<=>(const Integer& first, const Integer& second) {
    return fmpz_cmp(first.get(), second.get()) <=> 0;
  }

  /// Calls a FLINT function such as fmpz_add(result, first, second), and returns its result.
  template <class Function>
  static Integer result_of(Function function, const Integer& first, const Integer& second) {
    Integer result;
    function(result.get(), first.get(), second.get());
    return result;
  }

 private:
  fmpz value_ = 0;
};

std::string to_string(const Integer& value);

/// Both throw std::overflow_error if the number does not fit.
long to_long(const Integer& value);
int to_int(const Integer& value);

/// The number of binary digits of |value|.
long bit_length(const Integer& value);
bool is_even(const Integer& value);

Integer abs(Integer value);
/// Neither is ever negative.
Integer gcd(const Integer& first, const Integer& second);
Integer lcm(const Integer& first, const Integer& second);

/// The quotient, rounded towards zero. Throws std::domain_error for a divisor of zero.
Integer quotient(const Integer& dividend, const Integer& divisor);

/// Needs exponent >= 0.
Integer power(const Integer& base, long exponent);
Integer factorial(unsigned long n);
Integer binomial(unsigned long n, unsigned long k);

}  // namespace lce

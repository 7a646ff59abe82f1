#pragma once

#include <cstdint>
#include <vector>

#include "generator/engines/blocks/integers.hpp"
#include "runtime/algebra/rational.hpp"

namespace lce::blocks {

/// A number modulo a prime, times 2^64 (Montgomery's form). Zero is 0.
using Residue = std::uint64_t;

/// Arithmetic modulo a prime below 2^63.
class PrimeField {
 public:
  explicit PrimeField(std::uint64_t prime);

  std::uint64_t prime() const { return prime_; }

  Residue of(long value) const;
  Residue of(const BigInteger& value) const;
  Residue of(const Integer& value) const;
  Residue of(const Rational& value) const;
  std::uint64_t integer(Residue value) const { return times(value, 1); }

  Residue plus(Residue first, Residue second) const { return reduced(first + second - prime_); }
  Residue minus(Residue first, Residue second) const { return reduced(first - second); }
  Residue times(Residue first, Residue second) const {
    const Unsigned128 product = Unsigned128{first} * second;
    const Unsigned128 multiple = Unsigned128{static_cast<std::uint64_t>(product) * inverse_} * prime_;
    return minus(product >> 64, multiple >> 64);
  }
  /// Throws std::domain_error for a divisor of zero.
  Residue over(Residue dividend, Residue divisor) const;

 private:
  /// Adds the prime to a difference that went below zero.
  Residue reduced(std::uint64_t value) const { return value + (prime_ & (0 - (value >> 63))); }

  std::uint64_t prime_;
  std::uint64_t inverse_ = 1;  ///< of the prime, modulo 2^64
  std::uint64_t into_form_;    ///< 2^128 modulo the prime
};

/// Row j holds the coefficients, from x^0, of the polynomial that is 1 at x = first + j and 0 at the other
/// `count` - 1 integers from `first`.
std::vector<std::vector<Residue>> lagrange_basis(const PrimeField& field, int first, int count);

/// The value at `x` of the polynomial with these coefficients.
Residue value_at(const PrimeField& field, const std::vector<Residue>& coefficients, Residue x);

}  // namespace lce::blocks

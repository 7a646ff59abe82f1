#include "generator/engines/blocks/renormalisation/prime_field.hpp"

#include <cstdlib>
#include <stdexcept>
#include <utility>

namespace lce::blocks {

PrimeField::PrimeField(std::uint64_t prime) : prime_(prime), into_form_((0 - Unsigned128{prime}) % prime) {
  for (int exact_bits = 1; exact_bits < 64; exact_bits *= 2) inverse_ *= 2 - prime * inverse_;
}

Residue PrimeField::of(long value) const {
  const Residue size = times(std::labs(value), into_form_);
  return value < 0 ? minus(0, size) : size;
}

Residue PrimeField::of(const BigInteger& value) const {
  const mp_limb_t* const limbs = mpz_limbs_read(value.get_mpz_t());
  Residue size = 0;
  for (std::size_t limb = mpz_size(value.get_mpz_t()); limb-- > 0;) {
    size = plus(times(size, into_form_), times(limbs[limb], into_form_));
  }
  return value < 0 ? minus(0, size) : size;
}

Residue PrimeField::of(const Integer& value) const {
  return times(fmpz_fdiv_ui(value.get(), prime_), into_form_);
}

Residue PrimeField::of(const Rational& value) const {
  return over(of(value.numerator()), of(value.denominator()));
}

Residue PrimeField::over(Residue dividend, Residue divisor) const {
  if (divisor == 0) throw std::domain_error("a denominator is a multiple of one of the working primes");
  for (std::uint64_t exponent = prime_ - 2; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0) dividend = times(dividend, divisor);
    divisor = times(divisor, divisor);
  }
  return dividend;
}

std::vector<std::vector<Residue>> lagrange_basis(const PrimeField& field, int first, int count) {
  std::vector<std::vector<Residue>> basis;
  for (int node = first; node < first + count; ++node) {
    std::vector<Residue> polynomial{field.of(1)};
    for (int root = first; root < first + count; ++root) {
      if (root == node) continue;
      Residue lower = 0;
      for (Residue& coefficient : polynomial) {
        lower = std::exchange(coefficient, field.minus(lower, field.times(coefficient, field.of(root))));
      }
      polynomial.push_back(lower);
    }
    const Residue scale = field.over(field.of(1), value_at(field, polynomial, field.of(node)));
    for (Residue& coefficient : polynomial) coefficient = field.times(coefficient, scale);
    basis.push_back(std::move(polynomial));
  }
  return basis;
}

Residue value_at(const PrimeField& field, const std::vector<Residue>& coefficients, Residue x) {
  Residue value = 0;
  for (auto next = coefficients.rbegin(); next != coefficients.rend(); ++next) {
    value = field.plus(field.times(value, x), *next);
  }
  return value;
}

}  // namespace lce::blocks

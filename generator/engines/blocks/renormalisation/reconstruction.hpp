#pragma once

#include <functional>
#include <vector>

#include "generator/engines/blocks/renormalisation/sparse_series.hpp"

namespace lce::blocks {

/// One coefficient of a `SparseSeries`, recovered as a fraction.
struct ExactTerm {
  Exponents exponents;
  std::size_t lane;
  Rational coefficient;
  Monomial monomial;  ///< of the exponents
};

/// Recovers a series with rational coefficients from its images modulo primes.
class Reconstruction {
 public:
  /// Computes the series modulo a prime, with `lanes` coefficients in each term. Several threads call it at
  /// once.
  using Image = std::function<SparseSeries(const PrimeField&)>;

  /// Without a `packing`, the terms get no monomials.
  Reconstruction(Image image, std::size_t lanes, const CumulantPacking* packing, int threads)
      : image_(std::move(image)), lanes_(lanes), packing_(packing), threads_(threads) {}

  /// Adds primes until each coefficient has a `likely_fraction`. The caller must check the result, and ask
  /// again if it is wrong.
  std::vector<ExactTerm> next_guess();

  /// Modulo a prime that no guess has used yet, and that the next one will.
  PrimeField next_field() const;

 private:
  Image image_;
  std::size_t lanes_;
  const CumulantPacking* packing_;
  int threads_;
  std::vector<PrimeField> fields_;
  std::vector<SparseSeries> images_;
};

}  // namespace lce::blocks

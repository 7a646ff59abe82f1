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
};

/// Recovers a series with rational coefficients from `image`, which computes it modulo a given prime with
/// `lanes` coefficients in each term.
///
/// Adds primes until rational reconstruction gives every coefficient, and one more prime confirms it. A wrong
/// fraction passes that test with a chance of 2^-62. `image` is called by several threads at once.
std::vector<ExactTerm> exact_terms(const std::function<SparseSeries(const PrimeField&)>& image,
                                   std::size_t lanes, int threads);

}  // namespace lce::blocks

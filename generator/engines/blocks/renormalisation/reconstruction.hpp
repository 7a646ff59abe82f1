#pragma once

#include <functional>
#include <vector>

#include "generator/engines/blocks/renormalisation/sparse_series.hpp"

namespace lce::blocks {

struct ExactTerm {
  Exponents exponents;
  std::size_t lane;
  Rational coefficient;
};

/// The rational series that `image` gives modulo each prime, with `lanes` coefficients a term.
///
/// Adds primes until every coefficient is a fraction that one more prime confirms. A wrong fraction passes
/// that test with a chance of 2^-62. `image` is called by several threads at once.
std::vector<ExactTerm> exact_terms(const std::function<SparseSeries(const PrimeField&)>& image,
                                   std::size_t lanes, int threads);

}  // namespace lce::blocks

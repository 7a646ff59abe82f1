#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "generator/symbolic/formula.hpp"
#include "runtime/system/algebra_lock.hpp"

namespace lce {

/// Rational functions of symbols and of function values such as exp(-delta). This is the one place that uses
/// GiNaC. It holds the AlgebraLock for as long as it lives, so it must stay on the thread that made it.
///
/// Denominators are kept as products of irreducible factors. The denominators of a series are those of its
/// cumulants, so sums and cancellations need trial divisions only, and no greatest common divisors.
/// Each operation throws InputError where its result would be too large to be of use.
class Fractions {
 public:
  /// Stands for a rational function for as long as this object lives.
  using Handle = std::size_t;

  Fractions();
  ~Fractions();
  Fractions(const Fractions&) = delete;
  Fractions& operator=(const Fractions&) = delete;

  Handle number(const Rational& value);
  /// A symbol, pi or a function value, as a variable. Bases whose plain texts differ count as independent, so
  /// exp(-2*x) is not recognised as the square of exp(-x).
  Handle base(const Power& base);
  Handle sum(Handle first, Handle second);
  Handle product(Handle first, Handle second);
  /// Throws InputError for a negative power of 0.
  Handle power(Handle base, int exponent);
  /// The polynomial `terms` with `values[i]` for its symbol i.
  Handle polynomial(const std::vector<Term>& terms, const std::vector<Handle>& values);

  std::optional<Rational> as_number(Handle value) const;

  /// Notes the factors of this value's numerator, so that `formula` takes them out of the numerators that
  /// they divide, in the collected layout. A numerator that is too large to factor is ignored.
  void expect_factors_of(Handle value);

  /// In lowest terms, and in the same order in every run.
  Formula formula(Handle value, Layout layout) const;

 private:
  struct State;
  AlgebraLock lock_;  ///< first, so that it outlives the state
  std::unique_ptr<State> state_;
};

}  // namespace lce

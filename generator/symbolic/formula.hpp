#pragma once

#include <lce/results.hpp>

#include <string>
#include <vector>

#include "runtime/algebra/expansion.hpp"

namespace lce {

enum class Layout {
  expanded,   ///< one term for each monomial, for programs
  collected,  ///< with common factors taken out, for people
};

/// `symbol` to the power 1.
Power symbol_power(const Symbol& symbol);

/// The polynomial `terms` with `bases[i]` for its symbol i, highest powers first. The collected layout has
/// one term for each monomial in the cumulants, as in 3/2 (N + 2) v2^2 v4.
Formula polynomial_formula(std::vector<Term> terms, const std::vector<Power>& bases, Layout layout);

/// The coefficients of `expansion`, from order 0.
std::vector<Formula> polynomial_formulas(const Expansion& expansion, Layout layout);

/// Divides `terms` by their content and returns it. That leaves coprime integer coefficients, of which the
/// one that prints first is positive.
Rational remove_content(std::vector<Term>& terms);

/// The symbols at any depth, in ascending order.
std::vector<Symbol> symbols_in(const std::vector<Formula>& formulas);

/// The text of a coefficient taken apart, for the printers: a sign and either numerator/denominator, or a
/// decimal `numerator` times 10^exponent.
struct NumberParts {
  bool negative = false;
  std::string numerator;
  std::string denominator;  ///< empty for 1
  std::string exponent;     ///< empty for an exact number
};
NumberParts number_parts(const std::string& coefficient);

}  // namespace lce

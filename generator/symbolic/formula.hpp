#pragma once

#include <lce/results.hpp>

#include <string>
#include <vector>

#include "runtime/algebra/expansion.hpp"

namespace lce {

enum class Layout {
  expanded,   ///< one term for each monomial, for programs
  collected,  ///< common factors stand once, for people
};

/// `symbol` to the power 1.
Power symbol_power(const Symbol& symbol);

/// A polynomial whose symbol i is `bases[i]`, highest powers first. When it is collected, each monomial in
/// the cumulants stands once, with a polynomial in the other symbols before it.
Formula polynomial_formula(std::vector<Term> terms, const std::vector<Power>& bases, Layout layout);

/// The coefficients of `expansion`, from order 0.
std::vector<Formula> polynomial_formulas(const Expansion& expansion, Layout layout);

/// Divides `terms` by the number that leaves coprime integers, the first to print positive, and returns it.
Rational remove_content(std::vector<Term>& terms);

/// The symbols at any depth, in ascending order.
std::vector<Symbol> symbols_in(const std::vector<Formula>& formulas);

/// The parts of a coefficient: -numerator/denominator, or -numerator times 10 to the exponent.
struct NumberParts {
  bool negative = false;
  std::string numerator;
  std::string denominator;  ///< empty for 1
  std::string exponent;     ///< empty for an exact number
};
NumberParts number_parts(const std::string& coefficient);

}  // namespace lce

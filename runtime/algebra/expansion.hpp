#pragma once

#include <compare>
#include <map>
#include <vector>

#include "runtime/algebra/rational.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

struct Factor {
  int symbol;  ///< index into Expansion::symbols
  int power;   ///< at least 1
  auto operator<=>(const Factor&) const = default;
};

/// Factors in ascending order of their symbols.
using Monomial = std::vector<Factor>;

struct Term {
  Rational coefficient;
  Monomial monomial;
  bool operator==(const Term&) const = default;
};

/// A power series in K whose coefficients are polynomials, with rational coefficients, in symbols such as N
/// and the cumulants v_n.
///
/// The form is canonical, so equal series compare equal and print alike: only symbols that occur are listed,
/// in ascending order; terms are sorted by monomial and none is zero.
struct Expansion {
  std::vector<Symbol> symbols;
  std::vector<std::vector<Term>> orders;  ///< from order 0

  int order() const { return static_cast<int>(orders.size()) - 1; }
  bool operator==(const Expansion&) const = default;
};

/// Collects terms in any order and gives their canonical sum.
class ExpansionBuilder {
 public:
  /// `symbols` get the indices 0, 1, ..., so that monomials of another expansion can be added as they are.
  explicit ExpansionBuilder(int order, std::vector<Symbol> symbols = {});

  /// The index of `wanted` in the monomials given to `add`.
  int symbol(const Symbol& wanted);

  /// Factors may come in any order, repeat, or have power 0.
  void add(int order, const Rational& coefficient, Monomial monomial);

  Expansion finish() const;

 private:
  std::vector<Symbol> symbols_;
  std::vector<std::map<Monomial, Rational>> orders_;
};

/// The first orders of `expansion`, which must reach `order`.
Expansion truncated(const Expansion& expansion, int order);

/// Substitutes the numbers in `values` for their symbols, and keeps the other symbols.
Expansion substituted(const Expansion& expansion, const Substitutions& values);

}  // namespace lce

#pragma once

#include <compare>
#include <string>
#include <vector>

#include "runtime/algebra/rational.hpp"
#include "runtime/input/expression.hpp"

namespace lce {

/// c_l, the factor of K on a link: a number, or a symbol of the series that stands for a formula.
struct Coupling {
  Coupling(Rational value = 1) : number(std::move(value)) {}
  Coupling(int value) : number(value) {}

  Rational number;  ///< 1 for a symbol
  int symbol = 0;   ///< 0 for a number; otherwise the k of `coupling_symbol`, counted from 1

  static Coupling of_symbol(int k) {
    Coupling coupling;
    coupling.symbol = k;
    return coupling;
  }
  bool is_zero() const { return number.is_zero(); }
  auto operator<=>(const Coupling&) const = default;
};

constexpr int most_coupling_symbols = 12;

/// A number as it is, and any other formula as a symbol. `formulas` has the formula of each symbol, and gains
/// this one if it is new. Throws an InputError that starts with `where`.
Coupling coupling_of_formula(const Expression& formula, std::vector<Expression>& formulas,
                             const std::string& where);
Coupling parse_coupling(std::string_view text, std::vector<Expression>& formulas, const std::string& where);

/// "1/2", or "c2" for the second symbol. `coupling_from_string` is the inverse.
std::string to_string(const Coupling& coupling);
Coupling coupling_from_string(std::string_view text);

/// For people: the number, or the symbol's entry in `formulas` without spaces.
std::string coupling_text(const Coupling& coupling, const std::vector<Expression>& formulas);

}  // namespace lce

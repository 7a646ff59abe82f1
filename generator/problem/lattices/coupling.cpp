#include "generator/problem/lattices/coupling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "runtime/input/number.hpp"
#include "runtime/models/quantity.hpp"

namespace lce {

Coupling coupling_of_formula(const Expression& formula, std::vector<Expression>& formulas,
                             const std::string& where) {
  Expression program;
  const Model unset;
  const std::optional<Real> value = Calculator(unset, program).evaluate(formula, where).number;
  if (value && value->is_exact()) return value->exact();
  const auto place =
      std::ranges::find(formulas, expression_text(formula), expression_text) - formulas.begin();
  if (place == most_coupling_symbols) {
    throw InputError(fmt::format("{}: at most {} different couplings can be other than rational numbers",
                                 where, most_coupling_symbols));
  }
  if (place == std::ssize(formulas)) formulas.push_back(formula);
  return Coupling::of_symbol(static_cast<int>(place) + 1);
}

Coupling parse_coupling(std::string_view text, std::vector<Expression>& formulas, const std::string& where) {
  if (is_number(text) || text.empty()) return parse_number(text, where);
  return coupling_of_formula(parse_expression(text, where), formulas, where);
}

std::string to_string(const Coupling& coupling) {
  return coupling.symbol == 0 ? to_string(coupling.number) : fmt::format("c{}", coupling.symbol);
}

Coupling coupling_from_string(std::string_view text) {
  if (!text.starts_with('c')) return rational_from_string(text);
  const Rational symbol = rational_from_string(text.substr(1));
  if (!symbol.is_integer() || symbol < 1 || symbol > most_coupling_symbols) throw InputError("it is damaged");
  return Coupling::of_symbol(to_int(symbol.numerator()));
}

std::string coupling_text(const Coupling& coupling, const std::vector<Expression>& formulas) {
  if (coupling.symbol == 0) return to_string(coupling.number);
  std::string text = expression_text(formulas.at(coupling.symbol - 1));
  std::erase(text, ' ');
  return text;
}

}  // namespace lce

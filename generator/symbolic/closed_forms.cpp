#include "generator/symbolic/closed_forms.hpp"

#include <lce/error.hpp>

#include "generator/symbolic/fractions.hpp"
#include "runtime/algebra/canonical_sum.hpp"
#include "runtime/models/operations.hpp"

namespace lce {
namespace {

using Handle = Fractions::Handle;

constexpr int highest_exponent = 1000;

/// The value of a function at a rational number, where that is rational too.
std::optional<Rational> rational_value(Operation function, const Rational& x) {
  switch (function) {
    case Operation::abs:
      return abs(x);
    case Operation::sqrt:
      if (x < 0) throw InputError("the model takes the square root of " + to_string(x));
      return rational_root(x);
    case Operation::log:
      if (x <= 0) throw InputError("the model takes the logarithm of " + to_string(x));
      return x == 1 ? std::optional<Rational>(0) : std::nullopt;
    default: {
      if (function <= Operation::tanh && !x.is_zero()) return std::nullopt;
      const Real value = with_origin("the model", [&] { return operation_result(function, Real(x), 0, 64); });
      return value.is_exact() ? std::optional(value.exact()) : std::nullopt;
    }
  }
}

Handle function_value(Fractions& fractions, Operation function, Handle operand) {
  if (const auto x = fractions.as_number(operand)) {
    if (const auto value = rational_value(function, *x)) return fractions.number(*value);
  }
  return fractions.base({Power::Base::function,
                         std::string(function_name(function)),
                         {fractions.formula(operand, Layout::collected)}});
}

Handle power_value(Fractions& fractions, Handle base, Handle exponent) {
  const std::optional<Rational> number = fractions.as_number(exponent);
  if (!number || number->denominator() > 2) {
    return fractions.base(
        {Power::Base::function,
         "pow",
         {fractions.formula(base, Layout::collected), fractions.formula(exponent, Layout::collected)}});
  }
  if (abs(*number) > highest_exponent) {
    throw InputError("an exponent in a closed form is at most " + std::to_string(highest_exponent));
  }
  if (number->denominator() == 2) base = function_value(fractions, Operation::sqrt, base);
  return fractions.power(base, to_int(number->numerator()));
}

Handle node_value(Fractions& fractions, const Node& node, const std::vector<Handle>& earlier) {
  const Handle left = node.left < 0 ? 0 : earlier[node.left],
               right = node.right < 0 ? 0 : earlier[node.right];
  switch (node.operation) {
    case Operation::number:
      return fractions.number(node.exact);
    case Operation::symbol:
      return fractions.base(symbol_power(read_symbol(node.text)));
    case Operation::pi:
      return fractions.base({Power::Base::pi, "", {}});
    case Operation::add:
      return fractions.sum(left, right);
    case Operation::subtract:
      return fractions.sum(left, fractions.product(fractions.number(-1), right));
    case Operation::multiply:
      return fractions.product(left, right);
    case Operation::divide:
      return fractions.product(left, fractions.power(right, -1));
    case Operation::power:
      return power_value(fractions, left, right);
    case Operation::negate:
      return fractions.product(fractions.number(-1), left);
    default:
      return function_value(fractions, node.operation, left);
  }
}

/// The value of each result of the program.
std::map<Symbol, Handle> results_of(Fractions& fractions, const Formulas& values) {
  std::vector<Handle> nodes;
  nodes.reserve(values.program.nodes.size());
  for (const Node& node : values.program.nodes) nodes.push_back(node_value(fractions, node, nodes));
  for (const int node : values.nonnegative) {
    if (const auto number = fractions.as_number(nodes[node]); number && *number < 0) {
      throw InputError("the model has a negative weight, or a parameter outside its range");
    }
  }
  std::map<Symbol, Handle> results;
  for (const auto& [symbol, node] : values.results) results[symbol] = nodes[node];
  return results;
}

Substitutions numbers_among(const Fractions& fractions, const std::map<Symbol, Handle>& results) {
  Substitutions numbers;
  for (const auto& [symbol, value] : results) {
    if (const auto number = fractions.as_number(value)) numbers[symbol] = *number;
  }
  return numbers;
}

/// The couplings that are bare parameters. They need no algebra, which is slow on a long series.
std::map<Symbol, Symbol> names_of_couplings(const Formulas& values) {
  std::map<Symbol, Symbol> names;
  for (const auto& [symbol, place] : values.results) {
    const Node& node = values.program.nodes[place];
    if (symbol.kind == Symbol::Kind::coupling && node.operation == Operation::symbol)
      names[symbol] = read_symbol(node.text);
  }
  return names;
}

}  // namespace

Substitutions rational_results(const Formulas& values) {
  Fractions fractions;
  return numbers_among(fractions, results_of(fractions, values));
}

std::vector<Formula> closed_form_series(const Expansion& expansion, const Formulas& values, Layout layout) {
  if (values.results.empty()) return polynomial_formulas(expansion, layout);
  auto owner = std::make_unique<Fractions>();
  Fractions& fractions = *owner;
  const std::map<Symbol, Handle> results = results_of(fractions, values);
  const Substitutions numbers = numbers_among(fractions, results);
  if (const auto names = names_of_couplings(values); numbers.size() + names.size() == results.size()) {
    owner.reset();  // releases the AlgebraLock, which the rest does not need
    if (names.empty()) return polynomial_formulas(substituted(expansion, numbers), layout);
    const auto named = [&](const Symbol& symbol) {
      return names.contains(symbol) ? names.at(symbol) : symbol;
    };
    return polynomial_formulas(renamed(substituted(expansion, numbers), named), layout);
  }
  const Expansion rest = substituted(expansion, numbers);

  std::vector<Handle> symbols;
  for (const Symbol& symbol : rest.symbols) {
    symbols.push_back(results.contains(symbol) ? results.at(symbol) : fractions.base(symbol_power(symbol)));
    fractions.expect_factors_of(symbols.back());
  }
  std::vector<Formula> formulas;
  formulas.reserve(rest.orders.size());
  for (const auto& terms : rest.orders)
    formulas.push_back(fractions.formula(fractions.polynomial(terms, symbols), layout));
  return formulas;
}

Expansion with_rational_values(const Expansion& expansion, const Formulas& values) {
  return substituted(expansion, rational_results(values));
}

}  // namespace lce

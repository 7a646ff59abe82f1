#include "runtime/models/symmetry/expanded_forms.hpp"

#include <stdexcept>

#include "runtime/models/operations.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

using Form = ExpandedForms::Form;

/// The atoms that the constructor makes.
enum FirstAtom { pi_atom, exp_i_pi_atom, turn_atom, exp_i_turn_atom };

// Past these, a product or a power of sums keeps its brackets.
constexpr std::size_t most_pairs_of_terms = 2500;
constexpr long most_terms_of_a_power = 500;
constexpr long highest_expanded_power = 64;

/// In terms, where a long number counts once for each machine word. That is a fraction of a second.
constexpr long most_expansion_work = 500000;

long length_in_bits(const Rational& number) {
  return bit_length(number.numerator()) + bit_length(number.denominator());
}

Form form_of_atom(int atom) {
  return {{{{atom, 1}}, 1}};
}

std::optional<Rational> constant_value(const Form& form) {
  if (form.empty()) return 0;
  if (form.size() == 1 && form.begin()->first.empty()) return form.begin()->second;
  return std::nullopt;
}

/// Takes the whole part of the power of exp(i pi) = -1 out of a product, and returns the sign that it gives.
int take_sign(ExpandedForms::Product& product) {
  const auto factor = product.find(exp_i_pi_atom);
  if (factor == product.end()) return 1;
  const Integer whole = rounded_down(factor->second);
  factor->second -= whole;
  if (factor->second.is_zero()) product.erase(factor);
  return is_even(whole) ? 1 : -1;
}

}  // namespace

std::optional<Rational> common_frequency(const std::optional<Rational>& first,
                                         const std::optional<Rational>& second) {
  if (!first || !second) return std::nullopt;
  return gcd(first->numerator(), second->numerator()) / lcm(first->denominator(), second->denominator());
}

ExpandedForms::ExpandedForms(const Model& model) : model_(model) {
  atom(Operation::cos, form_of_atom(atom(Operation::pi)));
  atom(Operation::symbol);
  frequencies_[turn_atom].reset();
  atom(Operation::cos, turn());
}

Form ExpandedForms::constant(const Rational& value) {
  return value.is_zero() ? Form() : Form{{Product(), value}};
}

Form ExpandedForms::imaginary_unit() {
  return {{{{exp_i_pi_atom, Rational(1) / 2}}, 1}};
}

Form ExpandedForms::turn() {
  return form_of_atom(turn_atom);
}

Form ExpandedForms::symbol(const std::string& name) {
  return form_of_atom(atom(Operation::symbol, {}, {}, name));
}

int ExpandedForms::atom(Operation operation, const Form& first, const Form& second, const std::string& name) {
  const auto [entry, is_new] = atoms_.try_emplace({operation, name, first, second}, atoms_.size());
  if (is_new) frequencies_.push_back(common_frequency(frequency(first), frequency(second)));
  return entry->second;
}

std::optional<Rational> ExpandedForms::frequency(const Form& form) const {
  std::optional<Rational> common = 0;
  for (const auto& term : form) {
    for (const auto& [index, exponent] : term.first)
      common = common_frequency(common, index == exp_i_turn_atom ? exponent : frequencies_[index]);
  }
  return common;
}

Rational ExpandedForms::winding(const Form& form) {
  if (form.empty() || !form.begin()->first.contains(exp_i_turn_atom)) return 0;
  return form.begin()->first.at(exp_i_turn_atom);
}

void ExpandedForms::add_term(Form& sum, const Product& product, const Rational& coefficient) {
  const auto term = sum.try_emplace(product).first;
  term->second += coefficient;
  work_ += 1 + std::ssize(product) / 4 + length_in_bits(term->second) / 64;
  if (work_ > most_expansion_work) throw std::domain_error("the formulas are too long to multiply out");
  if (term->second.is_zero()) sum.erase(term);
}

Form ExpandedForms::plus(Form first, const Form& second, const Rational& factor) {
  for (const auto& [product, coefficient] : second) add_term(first, product, factor * coefficient);
  return first;
}

/// A sum as a single term. The bracket starts with the coefficient 1, so that multiples share it.
Form ExpandedForms::in_bracket(const Form& form) {
  if (form.size() < 2) return form;
  const Rational& leading = form.begin()->second;
  return scaled(form_of_atom(atom(Operation::add, scaled(form, 1 / leading))), leading);
}

Form ExpandedForms::times(const Form& first, const Form& second) {
  if (first.size() > 1 && second.size() > 1 && first.size() * second.size() > most_pairs_of_terms)
    return times(in_bracket(first), in_bracket(second));
  Form result;
  for (const auto& [left, left_coefficient] : first) {
    for (const auto& [right, right_coefficient] : second) {
      Product product = left;
      for (const auto& [index, exponent] : right) {
        if ((product[index] += exponent).is_zero()) product.erase(index);
      }
      const int sign = take_sign(product);
      add_term(result, product, sign * left_coefficient * right_coefficient);
    }
  }
  return result;
}

Form ExpandedForms::raised(const Form& base, long exponent) {
  if (exponent == 0) return constant(1);
  if (base.empty() && exponent < 0) throw std::domain_error("a division by zero");
  if (base.empty() || exponent == 1) return base;
  if (base.size() > 1 && exponent > 0 && exponent <= highest_expanded_power &&
      binomial(base.size() + exponent - 1, exponent) <= most_terms_of_a_power) {
    Form result = base;
    for (long done = 1; done < exponent; ++done) result = times(result, base);
    return result;
  }
  auto [product, coefficient] = std::pair<Product, Rational>(*in_bracket(base).begin());
  for (auto& factor : product) factor.second *= exponent;
  const int sign = take_sign(product);
  Form result;
  add_term(result, product,
           sign * operation_result(Operation::power, Real(coefficient), exponent, 0).exact());
  return result;
}

Form ExpandedForms::exp_i(const Form& angle) {
  Product product;
  for (const auto& [term, coefficient] : angle) product[atom(Operation::cos, {{term, 1}})] = coefficient;
  const int sign = take_sign(product);
  Form result;
  add_term(result, product, sign);
  return result;
}

Form ExpandedForms::cosine(const Form& angle) {
  return scaled(plus(exp_i(angle), exp_i(scaled(angle, -1))), Rational(1) / 2);
}

Form ExpandedForms::sine(const Form& angle) {
  return cosine(plus(angle, form_of_atom(pi_atom), Rational(-1) / 2));
}

Form ExpandedForms::function_of(Operation operation, const Form& first, const Form& second) {
  using enum Operation;
  if (operation == cos) return cosine(first);
  if (operation == sin) return sine(first);
  if (operation == tan) return times(sine(first), raised(cosine(first), -1));
  const std::optional<Rational> argument = constant_value(first), exponent = constant_value(second);
  if (operation == power && exponent && exponent->is_integer() && length_in_bits(*exponent) < 16)
    return raised(first, to_long(exponent->numerator()));
  if (argument && exponent) {
    const Real value = operation_result(operation, Real(*argument), Real(*exponent), 64);
    if (value.is_exact()) return constant(value.exact());
  }
  const bool flips = parity(operation) != 0 && !first.empty() && first.begin()->second < 0;
  return scaled(form_of_atom(atom(operation, scaled(first, flips ? -1 : 1), second)),
                flips ? parity(operation) : 1);
}

Form ExpandedForms::parameter(const std::string& name) {
  if (!parameters_.contains(name)) {
    const auto value = model_.values.find(name);
    Form form = value == model_.values.end() ? symbol(name) : of(value->second);
    parameters_[name] = std::move(form);
  }
  return scaled(parameters_.at(name), 1);  // a copy that counts as work
}

Form ExpandedForms::of(const Expression& formula, const Bindings& bound) {
  using enum Operation;
  check_cancelled();
  std::vector<int> uses(formula.nodes.size());
  for (const Node& node : formula.nodes) {
    if (node.left >= 0) ++uses[node.left];
    if (node.right >= 0) ++uses[node.right];
  }
  std::vector<Form> forms;
  forms.reserve(formula.nodes.size());
  // The last use takes the form away, so a long sum grows in place.
  const auto operand = [&](int index) {
    return index < 0 ? Form() : --uses[index] == 0 ? std::move(forms[index]) : scaled(forms[index], 1);
  };
  for (const Node& node : formula.nodes) {
    Form left = operand(node.left);
    const Form right = operand(node.right);
    if (node.operation == number) {
      forms.push_back(constant(node.exact));
    } else if (node.operation == Operation::symbol) {
      forms.push_back(bound.contains(node.text) ? scaled(bound.at(node.text), 1) : parameter(node.text));
    } else if (node.operation == pi) {
      forms.push_back(form_of_atom(pi_atom));
    } else if (node.operation == add || node.operation == subtract) {
      forms.push_back(plus(std::move(left), right, node.operation == add ? 1 : -1));
    } else if (node.operation == multiply || node.operation == divide) {
      forms.push_back(times(left, raised(right, node.operation == multiply ? 1 : -1)));
    } else {
      forms.push_back(node.operation == negate ? scaled(left, -1) : function_of(node.operation, left, right));
    }
  }
  return std::move(forms.back());
}

}  // namespace lce

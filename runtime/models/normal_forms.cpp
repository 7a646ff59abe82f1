#include "runtime/models/normal_forms.hpp"

#include <cmath>

namespace lce {
namespace {

/// Longer sums and products, and higher powers, become atoms. That bounds the work for each node.
constexpr std::size_t most_parts = 16;
constexpr long highest_power = 1000;

std::string product_key(const std::map<int, long>& product) {
  std::string key;
  for (const auto& [atom, power] : product) key += " " + std::to_string(atom) + "^" + std::to_string(power);
  return key;
}

}  // namespace

NormalForms::NormalForms(const Expression& program) {
  sums_.reserve(program.nodes.size());
  for (const Node& node : program.nodes) {
    Sum sum = normal_form(node);
    if (sum.size() > most_parts) {
      const Scaled whole = as_product(sum);
      sum = {{whole.product, whole.coefficient}};
    }
    for (const auto& term : sum) budget_.spend(term.second);
    sums_.push_back(std::move(sum));
  }
}

std::string NormalForms::sum_key(const Sum& sum) {
  std::string key = "(";
  for (const auto& [product, coefficient] : sum)
    key += to_string(coefficient.exact()) + product_key(product) + ",";
  return key + ")";
}

NormalForms::Sum NormalForms::plus(Sum first, const Sum& second, const Real& factor) {
  for (const auto& [product, coefficient] : second) {
    Real& total = first[product];
    total = total + factor * coefficient;
    if (total.is_zero()) first.erase(product);
  }
  return first;
}

NormalForms::Product NormalForms::atom(const std::string& key) {
  return {{atoms_.try_emplace(key, static_cast<int>(atoms_.size())).first->second, 1}};
}

NormalForms::Scaled NormalForms::as_product(const Sum& sum) {
  if (sum.empty()) return {0, {}};
  const auto& [product, leading] = *sum.begin();
  if (sum.size() == 1) return {leading, product};
  return {leading, atom(sum_key(plus({}, sum, 1 / leading)))};
}

NormalForms::Sum NormalForms::times_power(const Sum& first, const Sum& second, long power) {
  const auto is_constant = [](const Sum& sum) { return sum.empty() || sum.rbegin()->first.empty(); };
  if (is_constant(first) && power == 1) return plus({}, second, as_product(first).coefficient);
  const Scaled right = as_product(second);
  const Real factor = operation_result(Operation::power, right.coefficient, power, 0);
  if (is_constant(second)) return plus({}, first, factor);
  Scaled result = as_product(first);
  bool large = false;
  for (const auto& [index, exponent] : right.product) {
    const long total = result.product[index] += exponent * power;
    if (total == 0) result.product.erase(index);
    large = large || std::abs(total) > highest_power;
  }
  if (large || result.product.size() > most_parts) result.product = atom(product_key(result.product));
  return plus({}, {{result.product, result.coefficient}}, factor);
}

NormalForms::Sum NormalForms::cosine_of_pi_times(Real turns) {
  turns = turns - 2 * static_cast<long>(std::round(turns.to_double() / 2));
  if (turns.is_negative()) turns = -turns;
  const int sign = (2 * turns - 1).is_positive() ? -1 : 1;
  if (sign < 0) turns = 1 - turns;
  if (turns.is_zero()) return {{{}, sign}};
  if ((2 * turns).equals(1)) return {};
  if ((3 * turns).equals(1)) return {{{}, Real(sign) / 2}};
  return {{atom("cos pi " + to_string(turns.exact())), sign}};
}

NormalForms::Sum NormalForms::function_of(Operation operation, Sum argument) {
  using enum Operation;
  const bool is_angle =
      argument.size() == 1 && argument.begin()->first == atom("pi") && argument.begin()->second.height() < 40;
  if (is_angle && (operation == cos || operation == sin)) {
    return cosine_of_pi_times(argument.begin()->second - Real(operation == sin ? 1 : 0) / 2);
  }
  const bool even = parity(operation) > 0;
  const bool odd = parity(operation) < 0;
  const bool flip = (even || odd) && !argument.empty() && argument.begin()->second.is_negative();
  if (flip) argument = plus({}, argument, -1);
  return {{atom(std::string(function_name(operation)) + sum_key(argument)), flip && odd ? -1 : 1}};
}

NormalForms::Sum NormalForms::normal_form(const Node& node) {
  const Sum one = {{{}, 1}};
  switch (node.operation) {
    case Operation::number:
      return plus({}, one, Real(node.exact));
    case Operation::symbol:
      return {{atom("symbol " + node.text), 1}};
    case Operation::pi:
      return {{atom("pi"), 1}};
    case Operation::add:
    case Operation::subtract:
      return plus(sums_[node.left], sums_[node.right], node.operation == Operation::add ? 1 : -1);
    case Operation::multiply:
    case Operation::divide:
      return times_power(sums_[node.left], sums_[node.right], node.operation == Operation::multiply ? 1 : -1);
    case Operation::negate:
      return plus({}, sums_[node.left], -1);
    case Operation::power: {
      const Scaled exponent = as_product(sums_[node.right]);
      if (exponent.product.empty() && exponent.coefficient.is_integer() &&
          exponent.coefficient.height() < 20) {
        return times_power(one, sums_[node.left], std::lround(exponent.coefficient.to_double()));
      }
      return {{atom("power" + key(node.left) + key(node.right)), 1}};
    }
    default:
      return function_of(node.operation, sums_[node.left]);
  }
}

}  // namespace lce

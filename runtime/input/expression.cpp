#include "runtime/input/expression.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <set>

#include "runtime/input/number.hpp"

namespace lce {
namespace {

/// Appends `node`, whose operands have moved to `places`.
int append_moved(Expression& program, Node node, const std::vector<int>& places) {
  if (node.left >= 0) node.left = places[node.left];
  if (node.right >= 0) node.right = places[node.right];
  program.nodes.push_back(std::move(node));
  return static_cast<int>(program.nodes.size()) - 1;
}

/// "3/1e30" for a fraction with a long run of zeros.
std::string short_number(const std::string& text) {
  constexpr std::size_t most_zeros = 9;
  const std::size_t slash = text.find('/');
  if (slash != std::string::npos)
    return short_number(text.substr(0, slash)) + "/" + short_number(text.substr(slash + 1));
  const std::size_t kept = text.find_last_not_of('0') + 1;
  return text.size() - kept > most_zeros ? text.substr(0, kept) + "e" + std::to_string(text.size() - kept)
                                         : text;
}

}  // namespace

Expression number_expression(double value) {
  std::array<char, 32> digits{};
  const std::string_view text(digits.begin(), std::to_chars(digits.begin(), digits.end(), value).ptr);
  return {{{Operation::number, -1, -1, "", value, parse_number(text, "a parameter")}}};
}

int append(Expression& program, const Expression& part) {
  std::vector<int> places;
  places.reserve(part.nodes.size());
  for (const Node& node : part.nodes) places.push_back(append_moved(program, node, places));
  return places.back();
}

Expression pruned(const Expression& program, int result) {
  std::vector<bool> needed(result + 1);
  needed[result] = true;
  for (int i = result; i >= 0; --i) {
    for (const int operand : {program.nodes[i].left, program.nodes[i].right}) {
      if (needed[i] && operand >= 0) needed[operand] = true;
    }
  }
  Expression part;
  std::vector<int> places(result + 1);
  for (int i = 0; i <= result; ++i) {
    if (needed[i]) places[i] = append_moved(part, program.nodes[i], places);
  }
  return part;
}

std::string expression_text(const Expression& expression) {
  enum Binding { sum, product, power, atom };
  std::vector<std::pair<std::string, Binding>> texts;
  std::vector<int> uses(expression.nodes.size());
  for (const Node& node : expression.nodes) {
    if (node.left >= 0) ++uses[node.left];
    if (node.right >= 0) ++uses[node.right];
  }
  const auto operand = [&](int index, int least) {
    auto& [text, binding] = texts[index];
    std::string own = --uses[index] == 0 ? std::move(text) : std::string(text);
    return binding >= least ? own : "(" + own + ")";
  };
  for (const Node& node : expression.nodes) {
    if (node.operation == Operation::pi) {
      texts.emplace_back("pi", atom);
    } else if (node.left < 0) {
      const bool fraction = !node.exact.is_integer();
      texts.emplace_back(
          node.operation == Operation::number ? short_number(to_string(node.exact)) : node.text,
          node.exact < 0 ? sum
          : fraction     ? product
                         : atom);
    } else if (node.operation == Operation::negate) {
      texts.emplace_back("-" + operand(node.left, product), sum);
    } else if (node.right < 0) {
      const std::string name = node.text.empty() ? std::string(function_name(node.operation)) : node.text;
      texts.emplace_back(name + "(" + operand(node.left, sum) + ")", atom);
    } else {
      const int sign = static_cast<int>(node.operation) - static_cast<int>(Operation::add);
      const auto binding = static_cast<Binding>(sign / 2);
      std::string text = operand(node.left, binding == power ? atom : binding);
      text.append(std::array{" + ", " - ", "*", "/", "^"}[sign]).append(operand(node.right, binding + 1));
      texts.emplace_back(std::move(text), binding);
    }
  }
  return texts.back().first;
}

std::vector<std::string> symbols_of(const Expression& expression) {
  std::set<std::string> names;
  for (const Node& node : expression.nodes) {
    if (node.operation == Operation::symbol) names.insert(node.text);
  }
  return {names.begin(), names.end()};
}

Expression substituted(const Expression& expression, const std::map<std::string, Expression>& values) {
  Expression result;
  std::vector<int> places;
  std::map<std::string, int> inserted;
  for (const Node& node : expression.nodes) {
    if (node.operation != Operation::symbol || !values.contains(node.text)) {
      places.push_back(append_moved(result, node, places));
      continue;
    }
    if (!inserted.contains(node.text)) inserted[node.text] = append(result, values.at(node.text));
    places.push_back(inserted[node.text]);
  }
  return result;
}

Expression as_products(const Expression& expression, const std::vector<std::string>& names,
                       const std::string& where) {
  const auto is_factor = [&](int index) {
    const Node& node = expression.nodes[index];
    return node.left >= 0 && std::ranges::find(names, node.text) != names.end();
  };
  Expression result;
  std::vector<int> places;
  std::vector<int> factors(expression.nodes.size(), -1);  // the call that each node starts with
  const auto push = [&](Node node) { return append_moved(result, std::move(node), places); };
  for (const Node& node : expression.nodes) {
    const int index = static_cast<int>(places.size());
    const bool raises_call = node.operation == Operation::power && is_factor(node.left);
    if (node.operation == Operation::divide && factors[node.right] >= 0) {
      const std::string& name = expression.nodes[factors[node.right]].text;
      throw InputError(
          fmt::format("{0}: {1} is a parameter here, so a/{1}(b) can be read in two ways: add a * or "
                      "brackets, or rename the parameter",
                      where, name));
    }
    if (node.operation == Operation::negate) factors[index] = factors[node.left];
    if (!raises_call && !is_factor(index)) {
      places.push_back(push(node));
      continue;
    }
    factors[index] = raises_call ? node.left : index;
    const Node& call = expression.nodes[factors[index]];
    const int rest = raises_call ? push({Operation::power, call.left, node.right}) : places[call.left];
    const int symbol = push({Operation::symbol, -1, -1, call.text, 0, 0, Look::before_bracket});
    result.nodes.push_back({Operation::multiply, symbol, rest});
    places.push_back(symbol + 1);
  }
  return pruned(result, places.back());
}

std::string_view function_name(Operation operation) {
  constexpr std::array names = {"abs",  "sqrt", "exp",  "log",   "sin",  "cos",   "tan",   "atan",
                                "sinh", "cosh", "tanh", "asin",  "acos", "asinh", "acosh", "atanh",
                                "erf",  "erfc", "sign", "Gamma", "zeta", "I0",    "I1"};
  return names.at(static_cast<int>(operation) - static_cast<int>(Operation::abs));
}

}  // namespace lce

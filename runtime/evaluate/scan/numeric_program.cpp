#include "runtime/evaluate/scan/numeric_program.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <stdexcept>
#include <tuple>

#include "runtime/evaluate/compile/floating_environment.hpp"
#include "runtime/models/operations.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

namespace lce {
namespace {

/// Through Arb, which knows every function of the formulas and bounds its error.
[[gnu::noinline]] WideBall certified_result(Operation operation, const WideBall& x, const WideBall& y) {
  if (!x.is_finite() || !y.is_finite()) return {{}, INFINITY};
  try {
    return wide_ball(operation_result(operation, real_ball(x), real_ball(y), 112));
  } catch (const std::domain_error&) {
    return {{}, INFINITY};
  }
}

}  // namespace

WideBall wide_result(Operation operation, const WideBall& x, const WideBall& y) {
  if (operation == Operation::add) return x + y;
  if (operation == Operation::subtract) return x - y;
  if (operation == Operation::multiply) return x * y;
  if (operation == Operation::divide) return x / y;
  if (operation == Operation::negate) return -x;
  if (operation != Operation::power || !y.is_small_integer() || y.is_zero())
    return certified_result(operation, x, y);
  const WideBall product = repeated_product(x, static_cast<int>(y.size()));
  return y.value.high > 0 ? product : 1 / product;
}

WideBall wide_coordinate(const Coordinate& coordinate) {
  const double size = std::abs(coordinate);
  if (coordinate.is_short() && size == 0) return 0;
  if (!coordinate.is_short() || size < 1e-100 || size > 1e15) return wide_ball(Real(coordinate.exact()));
  std::array<char, 32> text{};
  const char* const end = std::to_chars(text.begin(), text.end(), size, std::chars_format::scientific).ptr;
  long digits = 0;
  int count = 0, exponent = 0;
  const char* letter = text.begin();
  for (; *letter != 'e'; ++letter) {
    if (*letter == '.') continue;
    digits = 10 * digits + (*letter - '0');
    ++count;
  }
  std::from_chars(letter + (letter[1] == '+' ? 2 : 1), end, exponent);
  const int decimals = count - 1 - exponent;
  if (decimals <= 0) return static_cast<double>(coordinate);
  const auto high = static_cast<double>(digits);
  const WideBall whole({high, static_cast<double>(digits - static_cast<long>(high))}, 0);
  return (coordinate < 0.0 ? -whole : whole) / repeated_product(WideBall(10), decimals);
}

NumericProgram::NumericProgram(const Expression& formula, const std::vector<std::string>& parameters) {
  const DefaultFloatingEnvironment environment;
  // Place 0 stands in for a missing operand.
  steps_.push_back({Operation::number, 0, 0, 0, Varies::never});
  fixed_.emplace_back();
  std::map<std::tuple<Operation, int, int, std::string, Rational>, int> known;
  for (const Node& node : formula.nodes) {
    const int left = node.left < 0 ? 0 : places_[node.left], right = node.right < 0 ? 0 : places_[node.right];
    const auto [entry, is_new] =
        known.try_emplace({node.operation, left, right, node.text, node.exact}, steps_.size());
    places_.push_back(entry->second);
    if (!is_new) continue;

    const std::size_t parameter = std::ranges::find(parameters, node.text) - parameters.begin();
    Varies varies = std::max(steps_[left].varies, steps_[right].varies);
    if (node.operation == Operation::symbol)
      varies = parameter < parameters.size() ? Varies::with_parameters : Varies::with_x;
    steps_.push_back({node.operation, left, right, parameter, varies});
    if (varies != Varies::never) {
      (varies == Varies::with_x ? variable_ : parametric_).push_back(entry->second);
      fixed_.emplace_back();
    } else if (node.operation == Operation::number) {
      fixed_.push_back(wide_ball(Real(node.exact)));
    } else {
      fixed_.push_back(wide_result(node.operation, fixed_[left], fixed_[right]));
    }
  }
}

std::vector<WideBall> NumericProgram::evaluate(const std::vector<WideBall>& parameters) const {
  std::vector<WideBall> values = fixed_;
  lce_kernels_1::in_lanes([&](auto) {
    for (const int place : parametric_) {
      const Step& step = steps_[place];
      values[place] = step.operation == Operation::symbol
                          ? parameters[step.parameter]
                          : wide_result(step.operation, values[step.left], values[step.right]);
    }
  });
  return values;
}

}  // namespace lce

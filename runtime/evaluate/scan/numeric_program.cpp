#include "runtime/evaluate/scan/numeric_program.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "runtime/algebra/real.hpp"

namespace lce {
namespace {

constexpr DoubleDouble wide_pi = {3.141592653589793, 1.2246467991473532e-16};

DoubleDouble wide_number(const Node& number) {
  Ball high;
  arb_set_d(high, number.value);
  return {number.value, (Real(number.exact) - Real(high, 128)).to_double()};
}

/// Moved by about `size`, relatively. Each `index` moves by another amount, so that two do not cancel.
DoubleDouble nudged(DoubleDouble value, double size, std::size_t index) {
  const double factor = (index % 2 == 0 ? 1 : -1) * (1 + 0.29 * static_cast<double>(index % 7));
  return value + DoubleDouble{value.high * size * factor};
}

}  // namespace

double function_at(Operation function, double x) {
  switch (function) {
    case Operation::abs:
      return std::abs(x);
    case Operation::sqrt:
      return std::sqrt(x);
    case Operation::exp:
      return std::exp(x);
    case Operation::log:
      return std::log(x);
    case Operation::sin:
      return std::sin(x);
    case Operation::cos:
      return std::cos(x);
    case Operation::tan:
      return std::tan(x);
    case Operation::atan:
      return std::atan(x);
    case Operation::sinh:
      return std::sinh(x);
    case Operation::cosh:
      return std::cosh(x);
    case Operation::tanh:
      return std::tanh(x);
    default:
      return NAN;
  }
}

bool is_small_integer(double exponent) {
  return std::abs(exponent) <= 1024 && exponent == static_cast<int>(exponent);
}

NumericProgram::NumericProgram(Expression formula, const std::vector<std::string>& parameters)
    : formula_(std::move(formula)) {
  for (const Node& node : formula_.nodes) {
    const std::size_t parameter =
        std::find(parameters.begin(), parameters.end(), node.text) - parameters.begin();
    parameters_.push_back(parameter);
    numbers_.push_back(node.operation == Operation::number ? wide_number(node) : DoubleDouble());
    variable_.push_back((node.operation == Operation::symbol && parameter == parameters.size()) ||
                        (node.left >= 0 && is_variable(node.left)) ||
                        (node.right >= 0 && is_variable(node.right)));
  }
}

bool NumericProgram::is_supported() const {
  using enum Operation;
  static constexpr std::array known = {number, symbol, pi,   add,  subtract, multiply, divide,
                                       power,  negate, abs,  sqrt, exp,      log,      sin,
                                       cos,    tan,    atan, sinh, cosh,     tanh};
  return std::ranges::all_of(nodes(),
                             [](const Node& node) { return std::ranges::count(known, node.operation) > 0; });
}

std::vector<DoubleDouble> NumericProgram::evaluate(std::span<const double> point, Pass pass) const {
  std::vector<DoubleDouble> values = numbers_;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Node& node = formula_.nodes[i];
    const DoubleDouble x = values[std::max(node.left, 0)], y = values[std::max(node.right, 0)];
    const auto rounded = [&](double value, std::size_t index) {
      // An integer is most likely exact, but still moves enough to change the later roundings.
      const double size = is_small_integer(value) ? 0x1p-100 : 0x1p-53;
      return pass == Pass::value ? DoubleDouble{value} : nudged({value}, size, index);
    };
    // A function also sees its operand rounded.
    const auto function = [&](const auto& of) {
      const double value = of(x.high);
      if (pass == Pass::value) return DoubleDouble{value};
      return nudged({x.low == 0 ? value : of(std::nextafter(x.high, x.low * INFINITY))}, 0x1p-53, i);
    };
    if (variable_[i] != 0) {
      values[i] = {1};
      continue;
    }
    switch (node.operation) {
      case Operation::number:
        break;
      case Operation::symbol:
        values[i] = rounded(point[parameters_[i]], parameters_[i]);
        break;
      case Operation::pi:
        values[i] = wide_pi;
        break;
      case Operation::add:
        values[i] = x + y;
        break;
      case Operation::subtract:
        values[i] = x - y;
        break;
      case Operation::multiply:
        values[i] = x * y;
        break;
      case Operation::divide:
        values[i] = x / y;
        break;
      case Operation::negate:
        values[i] = -x;
        break;
      case Operation::power:
        values[i] = is_small_integer(y.high) ? integer_power(x, static_cast<int>(y.high))
                                             : function([&](double base) { return std::pow(base, y.high); });
        break;
      default:
        values[i] = function([&](double operand) { return function_at(node.operation, operand); });
    }
  }
  return values;
}

}  // namespace lce

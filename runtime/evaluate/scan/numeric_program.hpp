#pragma once

#include <string>
#include <vector>

#include "runtime/evaluate/scan/coordinate.hpp"
#include "runtime/evaluate/scan/wide_ball.hpp"
#include "runtime/input/expression.hpp"

namespace lce {

WideBall wide_coordinate(const Coordinate& coordinate);

/// Any operation of a formula. The result is not finite where it may have no value.
WideBall wide_result(Operation operation, const WideBall& x, const WideBall& y);

/// A formula in the parameters of a scan. It has 31 digits, since the cumulants cancel heavily in terms of
/// the moments.
class NumericProgram {
 public:
  /// A symbol that is not among `parameters` is the integration variable of an action.
  NumericProgram(const Expression& formula, const std::vector<std::string>& parameters);

  /// Where `evaluate` puts a node of the formula. Equal nodes share a place.
  int place_of(int node) const { return places_[node]; }

  /// The nodes for these values of the parameters, but for those that depend on the integration variable.
  std::vector<WideBall> evaluate(const std::vector<WideBall>& parameters) const;

  /// Computes those others, in any arithmetic, for the variable `x`, and returns the last node. `constants`
  /// is the result of `evaluate`, and `values` holds the same as Numbers.
  ///
  /// Besides +, - and *, a Number needs `inverse`, `raised` to a positive integer, `real_power`, `log_cosh`
  /// and `applied`. The last must give an undefined Number for any operation that it does not know.
  template <class Number>
  const Number& run(const std::vector<WideBall>& constants, const Number& x,
                    std::vector<Number>& values) const {
    for (const int place : variable_) {
      const auto& [operation, left, right, parameter, varies] = steps_[place];
      const Number &a = values[left], &b = values[right];
      switch (operation) {
        case Operation::symbol:
          values[place] = x;
          break;
        case Operation::add:
          values[place] = a + b;
          break;
        case Operation::subtract:
          values[place] = a + -b;
          break;
        case Operation::negate:
          values[place] = -a;
          break;
        case Operation::multiply:
          values[place] = a * b;
          break;
        case Operation::divide:
          values[place] = a * inverse(b);
          break;
        case Operation::power:
          if (steps_[right].varies == Varies::with_x || !constants[right].is_small_integer()) {
            values[place] = real_power(a, b);
          } else if (const auto n = static_cast<int>(constants[right].value.high); n == 0) {
            values[place] = Number(WideBall(1));
          } else {
            values[place] = n > 0 ? raised(a, n) : inverse(raised(a, -n));
          }
          break;
        default:
          // ln cosh x is common in actions, and stays in range where cosh x does not.
          values[place] = operation == Operation::log && steps_[left].operation == Operation::cosh
                              ? log_cosh(values[steps_[left].left])
                              : applied(operation, a);
      }
    }
    return values[places_.back()];
  }

 private:
  enum class Varies { never, with_parameters, with_x };
  struct Step {
    Operation operation;
    int left;  ///< a place; 0 if there is no such operand
    int right;
    std::size_t parameter;  ///< of a symbol
    Varies varies;
  };

  std::vector<Step> steps_;
  std::vector<int> places_;
  std::vector<WideBall> fixed_;  ///< the steps that never vary
  std::vector<int> parametric_;  ///< the places of the steps that vary with the parameters alone
  std::vector<int> variable_;    ///< and of those that vary with x
};

/// The `values` that `NumericProgram::run` starts from.
template <class Number>
std::vector<Number> converted(const std::vector<WideBall>& constants) {
  return std::vector<Number>(constants.begin(), constants.end());
}

}  // namespace lce

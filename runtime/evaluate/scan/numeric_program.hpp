#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/input/expression.hpp"
#include "templates/include/lce_kernels/double_double.hpp"

namespace lce {

using lce_kernels_1::DoubleDouble;

/// A scan computes each point in two passes with independent errors, and estimates the error from their
/// difference.
enum class Pass {
  value,
  check,  ///< another quadrature rule; parameters and function values moved by their rounding errors
};

/// A function of one operand, in double precision.
double function_at(Operation function, double x);

/// Whether `exponent` is an integer that repeated squaring should serve.
bool is_small_integer(double exponent);

template <class Number>
Number integer_power(Number base, int exponent) {
  Number result{1};
  for (int rest = exponent < 0 ? -exponent : exponent; rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = result * base;
    if (rest > 1) base = base * base;
  }
  return exponent < 0 ? Number{1} / result : result;
}

/// A formula in the parameters of a scan. Its arithmetic has 31 digits, since the cumulants cancel heavily in
/// terms of the moments; functions have 16.
class NumericProgram {
 public:
  /// A symbol that is not among `parameters` is the integration variable of an action.
  NumericProgram(Expression formula, const std::vector<std::string>& parameters);

  const std::vector<Node>& nodes() const { return formula_.nodes; }
  /// Whether every operation has a floating-point form here. If not, only the certified route will do.
  bool is_supported() const;
  /// Whether a node depends on the integration variable.
  bool is_variable(int node) const { return variable_[node] != 0; }

  /// The value of every node, for the parameter values `point`. An undefined node is not finite. One that
  /// `is_variable` gets the placeholder 1.
  std::vector<DoubleDouble> evaluate(std::span<const double> point, Pass pass) const;

 private:
  Expression formula_;
  std::vector<DoubleDouble> numbers_;
  std::vector<std::size_t> parameters_;
  std::vector<char> variable_;
};

}  // namespace lce

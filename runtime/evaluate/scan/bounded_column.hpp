#pragma once

#include "runtime/evaluate/scan/column.hpp"
#include "runtime/evaluate/scan/tangent.hpp"

namespace lce {

/// Computed values, and running bounds on their errors, with the arithmetic that NumericProgram::run needs.
struct BoundedColumn {
  NodeColumn value;
  NodeColumn error;

  BoundedColumn(const NodeColumn& values, const NodeColumn& errors) : value(values), error(errors) {}
  explicit BoundedColumn(const WideBall& constant)
      : value(constant.value.high), error(constant.double_error()) {}
};

inline BoundedColumn operator-(const BoundedColumn& a) {
  return {column_of([&](int i) { return -a.value.at[i]; }), a.error};
}

inline BoundedColumn operator+(const BoundedColumn& a, const BoundedColumn& b) {
  const NodeColumn sum = column_of([&](int i) { return a.value.at[i] + b.value.at[i]; });
  return {sum, column_of([&](int i) {
            return a.error.at[i] + b.error.at[i] + double_rounding * std::abs(sum.at[i]);
          })};
}

inline BoundedColumn operator*(const BoundedColumn& a, const BoundedColumn& b) {
  const NodeColumn product = column_of([&](int i) { return a.value.at[i] * b.value.at[i]; });
  return {product, column_of([&](int i) {
            return std::abs(a.value.at[i]) * b.error.at[i] +
                   (std::abs(b.value.at[i]) + b.error.at[i]) * a.error.at[i] +
                   (double_rounding * std::abs(product.at[i]) + underflow_error);
          })};
}

/// `tangent(centre, radius)` is that of the function.
template <class Function>
BoundedColumn mapped(const BoundedColumn& a, const Function& tangent) {
  BoundedColumn result = a;
  for (int i = 0; i < NodeColumn::size; ++i) {
    const Tangent lane = tangent(a.value.at[i], a.error.at[i]);
    result.value.at[i] = lane.value;
    result.error.at[i] = lane.reach();
  }
  return result;
}

/// Whether `condition(value, error)` holds in each lane.
template <class Condition>
bool holds_throughout(const BoundedColumn& a, const Condition& condition) {
  long failures = 0;
  for (int i = 0; i < NodeColumn::size; ++i) failures += condition(a.value.at[i], a.error.at[i]) ? 0 : 1;
  return failures == 0;
}

inline BoundedColumn inverse(const BoundedColumn& a) {
  if (!holds_throughout(a, [](double x, double error) { return error < std::abs(x) / 2; }))
    return mapped(a, inverse_tangent);
  const NodeColumn value = column_of([&](int i) { return 1 / a.value.at[i]; });
  return {value, column_of([&](int i) {
            const double size = std::abs(value.at[i]), q = a.error.at[i] * size;
            return size * (q + 2 * q * q + double_rounding) + underflow_error;
          })};
}

inline BoundedColumn raised(const BoundedColumn& a, int exponent) {
  return exponent == 2 ? a * a : repeated_product(a, exponent);
}

inline BoundedColumn applied(Operation function, const BoundedColumn& a) {
  if (function == Operation::abs) return {column_of([&](int i) { return std::abs(a.value.at[i]); }), a.error};
  // The common functions have vector forms for the usual operands.
  const auto is_moderate = [](double x, double error) { return std::max(std::abs(x), 700 * error) < 700; };
  if ((function == Operation::exp || function == Operation::cosh) && holds_throughout(a, is_moderate)) {
    NodeColumn value = exponential(a.value);
    if (function == Operation::cosh)
      value = column_of([&](int i) { return (value.at[i] + 1 / value.at[i]) / 2; });
    return {value, column_of([&](int i) {
              return value.at[i] * (a.error.at[i] * (1 + a.error.at[i]) + 5 * double_rounding) +
                     underflow_error;
            })};
  }
  const auto is_positive = [](double x, double error) { return error + underflow_error < x / 2; };
  if (function == Operation::log && holds_throughout(a, is_positive)) {
    const NodeColumn value = logarithm(a.value);
    return {value, column_of([&](int i) {
              const double q = a.error.at[i] / a.value.at[i];
              return q + q * q + 8 * double_rounding * std::abs(value.at[i]);
            })};
  }
  return mapped(a, [&](double centre, double radius) { return function_tangent(function, centre, radius); });
}

inline BoundedColumn log_cosh(const BoundedColumn& a) {
  return mapped(a, log_cosh_tangent);
}

inline BoundedColumn real_power(const BoundedColumn& base, const BoundedColumn& exponent) {
  return applied(Operation::exp, exponent * applied(Operation::log, base));
}

}  // namespace lce

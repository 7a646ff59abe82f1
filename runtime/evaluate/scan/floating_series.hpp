#pragma once

#include <vector>

#include "runtime/evaluate/scan/floating_evaluator.hpp"
#include "runtime/evaluate/scan/model_inputs.hpp"

namespace lce {

/// How a point was evaluated, cheapest first.
enum class Precision { doubles, double_double, certified };

/// The relative error of rounding a coefficient to a double, and of writing that as a decimal.
constexpr double output_rounding = 2.3e-16;

/// The series at several points in floating point, with the error of each coefficient. That is the sum of
///  - the rounding in the polynomial, from the sum M(|v|) of the sizes of its terms;
///  - the effect of the bounds e on the symbols v, which is at most M(|v| + e) - M(|v|);
///  - what underflow can have lost;
///  - a multiple of the changes under the probes of a quadrature (moments.hpp).
class FloatingSeries {
 public:
  /// Evaluates in doubles.
  FloatingSeries(const FloatingEvaluator& evaluator, const std::vector<Inputs>& points);

  /// Evaluates these points again in double-doubles.
  void refine(const std::vector<std::size_t>& points);

  /// The real parts, and then any imaginary ones.
  std::vector<double> coefficients(std::size_t point) const;
  Precision precision(std::size_t point) const { return precisions_[point]; }
  /// The largest of a point's coefficients. Not finite if there is no bound.
  double relative_error(std::size_t point) const;

 private:
  /// Runs `function` on all points, with `value(point, symbol)` for the symbols.
  template <class Value>
  std::vector<double> evaluated(const FloatingEvaluator::Batch& function, const Value& value) const;
  void add_input_errors();
  void add_underflow_errors();
  void add_probe_errors();

  const FloatingEvaluator& evaluator_;
  const std::vector<Inputs>& points_;
  std::size_t width_;  ///< the number of coefficients, of which the next three hold a row for each point
  double roundings_;   ///< that a term suffers
  std::vector<double> values_;
  std::vector<double> magnitudes_;
  std::vector<double> errors_;  ///< absolute, without the rounding in the polynomial
  std::vector<Precision> precisions_;
};

}  // namespace lce

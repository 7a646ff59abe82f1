#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "runtime/evaluate/compiled_package.hpp"
#include "runtime/models/series/model_program.hpp"

namespace lce {

/// Evaluates a series in floating point, as the C interface of a package does (templates/include/NAME.h.in).
/// Thread-safe.
struct FloatingEvaluator {
  using Batch = std::function<void(const double* points, std::size_t count, double* results)>;

  std::size_t inputs = 0;        ///< the numbers in a point
  std::size_t coefficients = 0;  ///< from order 0
  bool is_complex = false;       ///< a row of results has the real parts, and then the imaginary ones
  double roundings = 0;          ///< that a term suffers
  Batch evaluate, magnitudes;
  std::function<void(const double* points, const double* remainders, std::size_t count, double* results)>
      evaluate_wide;

  std::size_t width() const { return (is_complex ? 2 : 1) * coefficients; }
};

FloatingEvaluator floating_evaluator(const std::shared_ptr<const CompiledPackage>& package);

/// A program needs no compiler: lce holds its kernels itself.
FloatingEvaluator floating_evaluator(const ModelProgram& series);

/// Whether the constants of a program lie well within the range of a double.
bool fits_in_doubles(const Program& program);

}  // namespace lce

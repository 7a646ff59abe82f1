#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/evaluate/compile/package_files.hpp"
#include "runtime/evaluate/compile/shared_library.hpp"
#include "templates/include/lce_kernels/program/evaluator.hpp"

namespace lce {

/// A package, compiled and loaded. templates/include/NAME.h.in describes the functions that this wraps.
/// Thread-safe.
class CompiledPackage {
 public:
  /// Throws as `compiled_library` does.
  explicit CompiledPackage(const Package& package);

  /// Only a package of polynomials has them.
  const lce_tables_1& tables() const { return *tables_; }
  int order() const;
  std::size_t symbol_count() const { return program_ ? program_->symbols.size() : tables_->symbol_count; }
  std::vector<std::string> symbols() const;
  /// The coefficients for one value of each symbol, without SIMD.
  std::vector<double> evaluate_point(const std::vector<double>& values) const;

  /// The same in any type, which `convert` makes from text such as "-244/45".
  template <class Number, class Convert>
  std::vector<Number> evaluate_in(const std::vector<Number>& values, const Convert& convert) const {
    if (program_) return lce_kernels_1::ProgramEvaluator<Number>(*program_, convert)(values);
    return lce_kernels_1::Evaluator<Number>(*tables_, convert)(values);
  }

  /// Whether the package has passed its own test of the compiler's arithmetic.
  bool has_exact_rounding() const;

  void evaluate(const double* points, std::size_t count, double* results) const;
  void magnitudes(const double* points, std::size_t count, double* results) const;
  void evaluate_wide(const double* points, const double* remainders, std::size_t count,
                     double* results) const;

 private:
  using Batch = int(const double*, std::size_t, double*);
  using WideBatch = int(const double*, const double*, std::size_t, double*);

  SharedLibrary library_;
  const lce_tables_1* tables_ = nullptr;
  std::optional<lce_kernels_1::Program> program_;  ///< in their place
  Batch* evaluate_;
  Batch* magnitudes_;
  WideBatch* evaluate_wide_;
  std::optional<lce_kernels_1::Evaluator<double>> scalar_;
  bool has_full_tables_;  ///< the compiler has kept all digits of the doubles in them
};

}  // namespace lce

#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/evaluate/scan/panels.hpp"
#include "runtime/models/formulas.hpp"

namespace lce {

/// The value of each symbol of a series at one point of a scan: `values` from Pass::value, and `checks` from
/// Pass::check. Both are empty unless the outcome is `done`.
struct Inputs {
  Outcome outcome = Outcome::done;
  std::vector<DoubleDouble> values = {};
  std::vector<DoubleDouble> checks = {};
};

/// Computes the symbols of a series (N, R and the cumulants) at a point of a scan, in floating point: from
/// closed forms where the model has them, and by quadrature for an action. Thread-safe.
class ModelInputs {
 public:
  /// `parameters` are those that the scan varies, and the model must set all others. Throws InputError for a
  /// missing cumulant.
  ModelInputs(const Model& model, const std::vector<Symbol>& symbols,
              const std::vector<std::string>& parameters);

  /// `point` has a value for each parameter. The quadrature cuts each of its panels into `parts`.
  Inputs at(std::span<const double> point, int parts) const;

 private:
  /// The cumulants of one action.
  struct Integral {
    NumericProgram action;
    int components;  ///< the node of the closed forms that holds N, or -1 for one component
    MomentProblem problem;
    std::vector<std::pair<std::size_t, int>> outputs;  ///< the index of a symbol, and its cumulant's order
  };
  void add_integral(const Model& model, const Measure& measure, Symbol::Kind kind,
                    const std::vector<Symbol>& symbols, const std::vector<std::string>& parameters);

  Formulas formulas_;
  NumericProgram program_;
  std::vector<int> nodes_;  ///< of each symbol in the closed forms, or -1
  std::vector<Integral> integrals_;
  bool is_declined_ = false;  ///< an unsupported function, or an action under matrix links
};

}  // namespace lce

#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/evaluate/scan/panels.hpp"
#include "runtime/models/formulas.hpp"

namespace lce {

/// The value of each symbol of a series, from both passes.
struct Inputs {
  Outcome outcome = Outcome::done;
  std::vector<DoubleDouble> values = {};
  std::vector<DoubleDouble> checks = {};
};

/// The quick way from a point of a scan to the symbols of a series: closed forms where the model has them,
/// and quadrature for an action. Safe on threads.
class ModelInputs {
 public:
  /// Each symbol must have a value once the `parameters` have. Throws InputError for a missing cumulant.
  ModelInputs(const Model& model, const std::vector<Symbol>& symbols,
              const std::vector<std::string>& parameters);

  /// `parts` refines the quadrature.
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
  bool has_joint_integrals_ = false;  ///< an action under matrix links: left to the certified quadrature
};

}  // namespace lce

#pragma once

#include <string>
#include <vector>

#include "runtime/evaluate/scan/moments.hpp"
#include "runtime/models/formulas.hpp"

namespace lce {

/// The value of each symbol of a series at one point of a scan, if the outcome is `done`. There are no
/// `shifts` if no symbol needs a quadrature.
struct Inputs : Integrals {
  Outcome outcome = Outcome::done;
  bool is_estimated = false;  ///< the error of an integral over several fields is an estimate, not a bound
};

/// Computes the symbols of a series (N, R and the cumulants) at a point of a scan, in floating point: from
/// closed forms where the model has them, and by quadrature for an action. Thread-safe.
class ModelInputs {
 public:
  /// `parameters` are those that the scan varies, and the model must set all others. Throws InputError for a
  /// missing cumulant. `parts` has an entry for each symbol, or none if all real parts are meant.
  ModelInputs(const Model& model, const std::vector<Symbol>& symbols,
              const std::vector<std::string>& parameters, const std::vector<Part>& parts = {});

  Inputs at(ScanPoint point, Effort effort) const;

  /// Whether the effort makes a difference.
  bool has_quadrature() const { return !integrals_.empty(); }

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

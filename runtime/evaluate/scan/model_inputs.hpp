#pragma once

#include <memory>
#include <string>
#include <vector>

#include "runtime/evaluate/scan/moments.hpp"
#include "runtime/evaluate/scan/site_inputs.hpp"
#include "runtime/models/formulas.hpp"

namespace lce {

/// The value of each symbol of a series at one point of a scan, if the outcome is `done`. There are no
/// `shifts` if no symbol needs the quadrature of an Action.
struct Inputs : Integrals {
  Outcome outcome = Outcome::done;
  bool is_estimated = false;  ///< the error of an integral over several fields is an estimate, not a bound
};

/// Computes the symbols of a series (N, R, hopping strengths and cumulants) at a point of a scan, in floating
/// point: from closed forms where the model has them, and by quadrature for an action or an integral over
/// fields. Thread-safe.
class ModelInputs {
 public:
  /// `parameters` are those that the scan varies, and the model must set all others. Throws InputError for a
  /// missing cumulant. `parts` has an entry for each symbol, or none if all real parts are meant.
  ModelInputs(const Model& model, const std::vector<Symbol>& symbols,
              const std::vector<std::string>& parameters, const std::vector<Part>& parts = {});

  Inputs at(ScanPoint point, Effort effort) const;

  /// Whether the effort makes a difference.
  bool has_quadrature() const { return !integrals_.empty() || (site_ && site_->has_quadrature()); }

 private:
  /// A symbol that is `share` times the cumulant of one component of an O(N) spin.
  struct Output {
    std::size_t symbol;
    int order;
    WideBall share;
  };
  /// The cumulants of one action.
  struct Integral {
    NumericProgram action;
    int components;  ///< the node of the closed forms that holds N, or -1 for one component
    MomentProblem problem;
    std::vector<Output> outputs;
  };
  void add_integral(const Model& model, const Measure& measure, Symbol::Kind kind,
                    const std::vector<Symbol>& symbols, const std::vector<std::string>& parameters);

  Formulas formulas_;
  NumericProgram program_;
  std::vector<int> nodes_;  ///< of each symbol in the closed forms, or -1
  std::vector<Integral> integrals_;
  std::vector<Part> parts_;
  std::shared_ptr<const SiteInputs> site_;  ///< for an integral over fields, or states with phases
  std::vector<std::size_t> site_symbols_;   ///< those that it gives
};

}  // namespace lce

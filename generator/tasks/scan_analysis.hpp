#pragma once

#include <lce/requests.hpp>

#include <optional>
#include <vector>

#include "runtime/analysis/critical_point.hpp"
#include "runtime/models/model.hpp"

namespace lce {

/// How a scan analyses the series at each of its points, as `lce analyze` would there. Thread-safe.
class ScanAnalysis {
 public:
  /// Throws InputError for a bad field, and for one that is given without `analyze`.
  ScanAnalysis(const ScanRequest& request, const Model& model);

  /// `concrete` is the model at the point. Throws InputError if the critical coupling has no positive value.
  Bias bias_at(const Model& concrete) const;

  Analysis of(const std::vector<double>& series, const Bias& bias) const;
  std::optional<Estimate> nu(const std::vector<double>& chi2, const std::vector<double>& mu2,
                             const Bias& bias) const;

 private:
  std::vector<Method> methods_;
  Bias bias_;
  std::optional<Expression> critical_coupling_;
};

}  // namespace lce

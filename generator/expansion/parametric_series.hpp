#pragma once

#include <optional>
#include <vector>

#include "generator/expansion/model_series.hpp"
#include "runtime/analysis/algebra.hpp"
#include "runtime/models/series/certified_series.hpp"

namespace lce {

/// Some real series in K of a model that may have open parameters, derived once.
class ParametricSeries {
 public:
  /// Each problem is `with_model`.
  ParametricSeries(std::vector<Problem> problems, const Model& model, const DeriveOptions& options);

  /// In the order of the problems, with 30 digits. Several threads may call it at once.
  std::vector<BallSeries> at(const Model& concrete) const;

  /// The series for a spin to which an independent Gaussian is added, with `share` times its variance.
  /// Nothing unless they are polynomials in cumulants with a single index.
  std::optional<ParametricSeries> widened(double share) const;

 private:
  ParametricSeries() = default;

  std::vector<CertifiedSeries> series_;
  std::vector<BallSeries> fixed_;  ///< in their place, for joint spins without an open parameter
};

/// The series of f(sign K). At -K, the staggered susceptibilities of an antiferromagnet are the uniform ones.
std::vector<BallSeries> at_signed_coupling(std::vector<BallSeries> all, int sign);

}  // namespace lce

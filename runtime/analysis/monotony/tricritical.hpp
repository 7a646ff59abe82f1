#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/monotony/order_fit.hpp"
#include "runtime/analysis/monotony/series_criterion.hpp"

namespace lce {

/// The series at one value of a parameter. It is called from several threads at once, and throws InputError
/// where the model is not defined.
using SeriesAlong = std::function<VolumeSeries(double)>;

/// A tricritical point p, extrapolated from the zeros p_M of r at orders M by three fits:
///
///     p_M = p + b M^-phi,    p_M = p + b M^-2phi,    p_M = p + b M^-phi + c M^-2phi.
struct Tricritical {
  Estimate value;  ///< p of the first fit; the error is the larger distance to p of the other two
  Estimate slope;  ///< of r at its zero, at the highest order
  std::vector<int> orders;
  std::vector<double> zeros;   ///< p_M for each of these orders
  std::vector<OrderFit> fits;  ///< the three fits, in that order
  /// The singular K at p. Its error covers K, with its own error, over the error bar of p. Empty if the model
  /// is not defined on all of that bar, or shows no singularity at p.
  std::optional<Estimate> coupling;
};

struct ParameterSpan {
  double from = 0;
  double to = 0;
};

/// The criterion along one parameter of the model. `points[i]` belongs to `values[i]`.
struct Sweep {
  std::vector<double> values;  ///< of the parameter, ascending
  std::vector<SeriesCriterion> points;
  std::vector<ParameterSpan> crossovers;  ///< where r vanishes at two or more values in a row
  std::vector<Tricritical> tricritical_points;
  std::string reason;  ///< why there is no tricritical point
};

/// The criterion at each of two or more `values`, and the tricritical points from the zeros of r.
/// The zero at finite order lies well to the side of the tricritical point, so it is looked for beyond the
/// ends too. The result does not depend on `threads`.
Sweep sweep(const SeriesAlong& series, std::vector<double> values, const VolumePair& volumes, int threads);

}  // namespace lce

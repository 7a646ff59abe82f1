#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lce/analysis.hpp"
#include "runtime/analysis/algebra.hpp"
#include "runtime/analysis/monotony/verdict.hpp"

namespace lce {

/// The series of chi2 in K, all to one order.
struct VolumeSeries {
  BallSeries small;
  BallSeries large;  ///< may be the infinite volume
  BallSeries infinite;
};

/// What the criterion needs to know of the two volumes, whatever the model.
struct VolumePair {
  /// `nearly_gaussian` belongs to v2 = 1, v4 = -`weak_quartic` and no other cumulant.
  /// Throws InputError if too few orders tell the volumes apart.
  VolumePair(const VolumeSeries& nearly_gaussian, int lattice_dimension);
  static constexpr double weak_quartic = 1e-20;

  /// The orders that extrapolations use: the last four of one parity, or three.
  std::vector<int> fitted_orders() const;

  std::vector<double> response;  ///< chi2(large) - chi2(small) per unit of -v4, in the Gaussian model
  int dimension = 0;
  double coordination = 0;  ///< the sum of the couplings at a site
  int wrap_order = 0;       ///< the first order at which the volumes differ
  /// Order M probes a distance 1/M from the critical point, so what it sees of a tricritical point is off by
  /// a multiple of M^-phi, with the crossover exponent phi.
  double crossover_exponent = 0;
};

/// r = 1 - chi2(small) / chi2(large) for the series cut at each order from 0. A finite volume has no
/// singularity to which it could be shifted, so both are taken at the critical coupling of the infinite
/// volume.
std::vector<double> r_by_order(const VolumeSeries& series);

struct SeriesCriterion {
  double coupling = 0;    ///< where the series are compared
  bool singular = false;  ///< whether the infinite volume is singular there; if not, it is a rough radius
  std::vector<double> r_by_order;
  Estimate r;  ///< at the highest order; the error is its largest change over the last two
  bool vanishes = false;
  /// r in units of the response to a quartic coupling, at infinite order. Only its sign counts.
  /// Empty where the verdict does not need it.
  std::optional<Estimate> quartic;
  Verdict verdict = Verdict::inconclusive;
  std::string reason;
};

/// Safe on threads.
SeriesCriterion series_criterion(const VolumeSeries& series, const VolumePair& volumes);

}  // namespace lce

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lce/analysis.hpp"
#include "runtime/analysis/algebra.hpp"
#include "runtime/analysis/monotony/verdict.hpp"

namespace lce {

/// The series of chi2 in K for one model in three volumes, all to the same order.
struct VolumeSeries {
  BallSeries small;
  BallSeries large;  ///< may be the infinite volume
  BallSeries infinite;
};

/// The properties of the small and the large volume that the criterion needs. None depends on the model.
struct VolumePair {
  /// `nearly_gaussian` holds the series for v2 = 1, v4 = -`weak_quartic` and all other cumulants 0. Throws
  /// InputError unless they go at least 6 orders beyond `wrap_order`.
  VolumePair(const VolumeSeries& nearly_gaussian, int lattice_dimension);
  static constexpr double weak_quartic = 1e-20;

  /// The orders that extrapolations use: M - 6, M - 4, M - 2 and the last order M. The first is left out if
  /// it is below `wrap_order` + 2.
  std::vector<int> fitted_orders() const;

  std::vector<double> response;  ///< the series of chi2(large) - chi2(small), per unit of -v4 at small v4
  int dimension = 0;
  double coordination = 0;  ///< the sum of the couplings at a site
  int wrap_order = 0;       ///< the first order at which the volumes differ
  /// phi. A series to order M probes a distance 1 - K/K_c ~ 1/M from the critical point, so the effective
  /// quartic coupling that it sees is off by a multiple of M^-phi.
  double crossover_exponent = 0;
};

/// r = 1 - chi2(small) / chi2(large), with both series truncated at order 0, 1, 2, ... A finite volume has no
/// singularity of its own, so both are summed at K_c of the infinite volume, estimated from its last ratios.
std::vector<double> r_by_order(const VolumeSeries& series);

/// K_M, the singular point from the last ratios of the series to order M. The error is its largest distance
/// to K_M at the other fitted orders, and to the K of the fit K_M = K + b M^-phi.
Estimate singular_coupling(const BallSeries& infinite, const VolumePair& volumes);

/// The monotony criterion for one model: at infinite order, r > 0 means a second-order transition and r < 0 a
/// first-order one. docs/monotony.md derives the verdict.
struct SeriesCriterion {
  double coupling = 0;    ///< the K at which the series are summed
  bool singular = false;  ///< whether that is a singularity, and not just a rough radius of convergence
  std::vector<double> r_by_order;
  Estimate r;             ///< at the last order M; the error is the larger distance to r at M - 1 and M - 2
  bool vanishes = false;  ///< r cannot be told from 0, as in a crossover
  /// The effective quartic coupling Q_M = (chi2(large) - chi2(small)) / (v2 D) at infinite order M, where D
  /// is `VolumePair::response` at the model's correlation length. Only its sign counts. Empty if the series
  /// is not singular, or if r is positive and growing.
  std::optional<Estimate> quartic;
  Verdict verdict = Verdict::inconclusive;
  std::string reason;
};

/// Thread-safe.
SeriesCriterion series_criterion(const VolumeSeries& series, const VolumePair& volumes);

}  // namespace lce

#pragma once

#include <vector>

#include "runtime/analysis/critical_point.hpp"

namespace lce {

/// What the approximants are asked about, in the variable y.
struct Target {
  double place = 0;          ///< of the singularity, roughly
  std::vector<Root> zeros;   ///< of the function; a root at one of them is no defect
  double theta = 0;          ///< the exponent of the leading correction to scaling that the fits leave out
  bool is_sharp = false;     ///< whether some approximants match the series almost exactly
  std::vector<Root> beyond;  ///< true roots past `place`; a root at one of them is no defect either
  /// The median and scatter of approximants that allow for a correction to scaling, as a yardstick for what
  /// the others miss. It enters only their errors.
  std::optional<CriticalPoint> corrected = {};
};

/// The median and scatter, in x, of the first- and second-order differential approximants that end at one of
/// the last two orders and are not defective at the target. Nothing if there are fewer than three.
std::optional<CriticalPoint> differential_median(const ReducedSeries& series, const Target& target,
                                                 const Bias& bias, const Singularity& guess = {});

/// Combines the approximants that are not defective at the target, and converts from y to x. `families` holds
/// those of each method. The value is their median over the last two orders M. The error is their `scatter`,
/// plus what a correction to scaling may add. That follows from `target.corrected`, or without it from the
/// drift that remains if the exponent converges like M^-theta and the coupling like M^-(1 + theta). The error
/// of the coupling also covers the roots that were merged into one.
Consensus consensus(const std::vector<std::vector<Approximant>>& families, const ReducedSeries& series,
                    const Target& target);

}  // namespace lce

#pragma once

#include <optional>
#include <vector>

#include "runtime/analysis/critical_point.hpp"

namespace lce {

/// The smallest y > 0 near which more than half of `approximants` are singular, provided that the terms of
/// `series` grow as that singularity requires. The values are medians, and the errors are their `scatter`.
std::optional<CriticalPoint> common_singularity(const std::vector<Approximant>& approximants,
                                                const ReducedSeries& series);

/// Combines the approximants that are not defective at y = `place`, and converts from y to x. The value is
/// their median over the last two orders M. The error is their `scatter` plus the drift that remains if the
/// exponent converges like M^-theta and the coupling like M^-(1 + theta). So `theta` is the exponent of the
/// leading correction to scaling that the approximants leave out.
Consensus consensus(const std::vector<Approximant>& approximants, const ReducedSeries& series, double place,
                    double theta);

}  // namespace lce

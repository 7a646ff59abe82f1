#pragma once

#include <string>

#include "runtime/analysis/survey.hpp"

// What an analysis tells its reader besides the result.
namespace lce {

/// Names the singularity at x = -place.value, in as many digits as `place.error` allows.
std::string negative_axis_remark(const Estimate& place);

/// Names a singularity off the real axis of x. `root` is in the variable y.
std::string complex_pair_remark(const ReducedSeries& series, const SharedRoot& root);

/// Names a `root` of the approximants before the singularity `positive`, at which f may or may not be
/// singular.
std::string unconfirmed_remark(const ReducedSeries& series, const SharedRoot& root,
                               const SharedRoot& positive);

}  // namespace lce

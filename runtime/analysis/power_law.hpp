#pragma once

#include <vector>

#include "runtime/analysis/critical_point.hpp"
#include "runtime/analysis/survey.hpp"

namespace lce {

/// The place and the exponent of the singularity `found.positive`, which must exist, by each of `methods` and
/// by their pool. It takes for granted that the singularity is a power law. `known` is in the variable x.
Analysis fit_power_law(UnbiasedFits& fits, const Survey& found, const Bias& known,
                       const std::vector<Method>& methods);

}  // namespace lce

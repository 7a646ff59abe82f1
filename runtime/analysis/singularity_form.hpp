#pragma once

#include "runtime/analysis/survey.hpp"

namespace lce {

/// How g'/g diverges. It has a simple pole for any power law, and the exponent 1 + sigma for an essential
/// singularity g ~ exp(b (1 - y / place)^(-sigma)).
enum class SingularityForm {
  power_law,  ///< nothing speaks against one
  doubtful,   ///< somewhat steeper than a simple pole
  undecided,  ///< the exponent is so large that a small error in g'/g hides the difference
  steeper     ///< clearly so
};

/// At `found.positive`, or if there is none, at the first singularity of g'/g on the positive axis.
SingularityForm singularity_form(const ReducedSeries& series, const Survey& found);

}  // namespace lce

#pragma once

#include <vector>

#include "runtime/evaluate/scan/enclosure.hpp"

namespace lce {

/// The moments of |x|^(components - 1) exp(-S(x)) up to x^highest.
struct MomentProblem {
  double components = 1;
  int highest = 0;
  bool both_signs = false;  ///< otherwise x > 0
};

enum class Outcome {
  done,
  not_normalisable,
  declined,  ///< only the certified quadrature can tell
};

struct Panels {
  Outcome outcome = Outcome::done;
  std::vector<Interval> intervals = {};
  double least_exponent = 0;  ///< about the least of S - (components - 1) ln |x| on them
};

/// Intervals on each of which a Gauss rule of two dozen nodes should reach double precision, and outside
/// which no moment has a share that a double could hold. Found by branch and bound on |x| < 2^100.
Panels find_panels(ActionBounds& action, const MomentProblem& problem);

}  // namespace lce

#pragma once

#include <vector>

#include "runtime/evaluate/scan/enclosure.hpp"

namespace lce {

/// The integrals of x^n |x|^(components - 1) exp(-S(x)), for n up to `highest`.
struct MomentProblem {
  double components = 1;
  int highest = 0;
  bool both_signs = false;  ///< otherwise x > 0
};

/// Whether the floating-point quadrature can handle a point of a scan.
enum class Outcome {
  done,
  not_normalisable,
  declined,  ///< it cannot, and the certified quadrature must take over
};

/// The subintervals, or panels, on each of which `integrate_moments` applies a Gauss rule.
struct Panels {
  Outcome outcome = Outcome::done;
  std::vector<Interval> intervals = {};
  /// About the minimum of S - (components - 1) ln |x| on them. Subtracting it keeps the weights in range.
  double least_exponent = 0;
};

/// Panels on each of which a Gauss rule of 24 nodes should reach double precision. Each interval that is left
/// out contributes less than about e^-42 of any moment. Found by branch and bound on |x| < 2^100.
Panels find_panels(ActionBounds& action, const MomentProblem& problem);

}  // namespace lce

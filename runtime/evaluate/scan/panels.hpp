#pragma once

#include <vector>

#include "runtime/evaluate/scan/enclosure.hpp"

namespace lce {

constexpr int panel_nodes = 32;  ///< of the Gauss-Legendre rule

/// The integrals of x^n |x|^(components - 1) exp(-S(x)), for n up to `highest`.
struct MomentProblem {
  WideBall components = 1;
  int highest = 0;
  bool both_signs = false;  ///< otherwise x > 0, and n is even

  int stride() const { return both_signs ? 1 : 2; }
  int count() const { return highest / stride() + 1; }
};

/// Whether the floating-point quadrature can handle a point of a scan.
enum class Outcome {
  done,
  not_normalisable,
  declined,  ///< it cannot, and the certified quadrature must take over
};

/// What the search for panels aims at: errors of 1e-20 of a moment, or of 1e-29.
enum class Effort { usual, high };

/// The subintervals, or panels, on each of which `integrate_moments` applies a Gauss rule.
struct Panels {
  Outcome outcome = Outcome::done;
  std::vector<Interval> intervals = {};
  /// About the minimum of S - (components - 1) ln |x| on them. Subtracting it keeps the weights in range.
  double least_exponent = 0;
  /// For each integral, times e^least_exponent: a bound on the error of the rule on all panels, plus the
  /// integral over the rest of the line.
  std::vector<double> errors = {};
};

/// Bisects the line until each piece is negligible or suits the Gauss rule, both by proof.
///
/// If |f| <= M on the ellipse with foci -1 and 1 whose half axes add up to rho, the rule of n nodes errs by
/// at most (64/15) M rho^(2 - 2n) / (rho^2 - 1): L. N. Trefethen, SIAM Review 50 (2008) 67, Theorem 4.5.
/// Where f is not analytic, as at a kink, it errs by at most the width times (max f - min f).
Panels find_panels(ActionBounds& action, const MomentProblem& problem, Effort effort);

}  // namespace lce

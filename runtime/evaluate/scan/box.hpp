#pragma once

#include <cmath>

#include "runtime/evaluate/scan/panels.hpp"

namespace lce {

/// An amount of size * reach^n in the integral of x^n, by its logarithms. By default there is no bound.
struct MomentShare {
  double log_size = INFINITY;
  double log_reach = 0;

  double at(double n) const { return log_size + n * log_reach; }
};

/// A candidate for a panel: from < |x| < to, where x has the sign `sign`.
struct PanelBox {
  double from;
  double to;
  double sign;
  double middle = 0;            ///< the exponent S - (components - 1) ln |x| at the midpoint
  MomentShare mass = {};        ///< a bound on the integrals over the box
  MomentShare rule_error = {};  ///< and on the error of the Gauss rule in them

  bool is_tail() const { return to == INFINITY; }
  Interval interval() const { return sign > 0 ? Interval{from, to} : Interval{-to, -from}; }
};

/// Bounds the integrals of a MomentProblem over boxes, as `find_panels` describes.
class BoxBounds {
 public:
  /// `rho` is the sum of the half axes of the ellipse.
  BoxBounds(ActionBounds& action, const MomentProblem& problem, double rho);

  /// Fills in the bounds of `box`, and returns a rough lower estimate of its integrals.
  MomentShare examine(PanelBox& box) const;

  /// A bound on the integrals over |x| > start, where the action grows like `growth`.
  MomentShare tail_mass(const Growth& growth, double start) const;

 private:
  ActionBounds& action_;
  double components_;
  double power_;  ///< components - 1
  bool is_whole_power_;
  double highest_;
  double half_axis_;       ///< the longer one of the ellipse
  double log_rule_error_;  ///< for M = 1 and a box of width 1
};

}  // namespace lce

#pragma once

#include <optional>

#include "runtime/models/quadrature/interval.hpp"

namespace lce::quadrature {

/// The analytic continuation of an action from one real interval into the complex plane. The error bound of
/// the Gauss rule needs it (gauss_legendre.hpp).
class Continuation {
 public:
  /// `ranges` is `step_ranges` on that interval. It tells whether each abs(x) continues as x or as -x.
  Continuation(const HalfLine& action, const std::vector<Interval>& ranges);

  /// The action at a point of the interval. The ball is not finite at a singular point.
  Ball at(const Ball& r, long bits) const;

  /// Bounds on the real part of the action over a rectangle in the complex plane, or nothing unless it is
  /// certainly analytic there. The mean value form S(centre) + S'(z) (z - centre) keeps them tight where
  /// terms cancel.
  std::optional<Interval> on_box(const Ball& centre, const Ball& half_width, const Ball& half_height,
                                 long bits) const;

 private:
  class Complex;
  struct Jet;
  Jet evaluate(const Complex& z, bool with_slope, long bits) const;

  const HalfLine& action_;
  std::vector<int> signs_;  ///< of the operand of each abs; 0 where it changes sign
};

}  // namespace lce::quadrature

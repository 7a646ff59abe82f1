#pragma once

#include <optional>

#include "runtime/models/quadrature/interval.hpp"
#include "runtime/models/quadrature/taylor.hpp"

namespace lce::quadrature {

/// The value of `step` at the real point `r`, from those of the steps before it.
Ball step_value(const Step& step, const std::vector<Ball>& earlier, const Ball& r, long bits);

/// The action at a real point. The ball is not finite at a singular point.
Ball value_at(const HalfLine& action, const Ball& r, long bits);

/// Bounds on an action over a rectangle in the complex plane.
struct BoxBounds {
  Interval real_part;
  Complex slope;
};

/// The analytic continuation of an action from one real interval into the complex plane. The error bound of
/// the Gauss rule needs it (gauss_legendre.hpp).
class Continuation {
 public:
  /// `ranges` is `step_ranges` on that interval. It tells whether each abs(x) continues as x or as -x.
  /// `action` must outlive this object.
  Continuation(const HalfLine& action, const std::vector<Interval>& ranges, Ball centre, int order,
               long bits);

  /// Bounds on a rectangle around the centre c, or nothing unless the action is certainly analytic there.
  ///
  /// Where terms cancel, the mean value form S(c) + S'(z) (z - c) keeps the bounds tight. If their slopes
  /// cancel too, that takes an `order` above 1: each step is then also enclosed by its Taylor polynomial at
  /// c, with the remainder of that order.
  std::optional<BoxBounds> on_box(const Ball& half_width, const Ball& half_height) const;

 private:
  bool expand(std::vector<Taylor>& series, const Complex& offset, long length) const;
  void tighten(Taylor& on_box, const Taylor& at_centre, const Complex& offset) const;

  const HalfLine& action_;
  Ball centre_;
  int order_;
  long bits_;
  std::vector<int> signs_;         ///< of the operand of each step; 0 where it may change sign
  std::vector<Taylor> at_centre_;  ///< of each step; empty if the centre is a singular point
};

}  // namespace lce::quadrature

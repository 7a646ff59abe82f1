#pragma once

#include <vector>

#include "runtime/evaluate/scan/growth.hpp"
#include "runtime/evaluate/scan/numeric_program.hpp"
#include "runtime/evaluate/scan/tangent.hpp"

namespace lce {

/// Bounds on a function over an interval, and on its analytic continuation to a disc around the interval.
/// A kink, a pole or a narrow well that lies within the disc shows in `disc.rest`, however weak it is.
struct Enclosure {
  Interval range;
  Tangent disc;

  Enclosure(Interval on_interval, Tangent on_disc) : range(on_interval), disc(on_disc) {}
  explicit Enclosure(const WideBall& constant)
      : range(interval_of(constant)), disc{constant.value.high, 0, constant.double_error()} {}
};

/// Bounds an action at one point of a scan.
class ActionBounds {
 public:
  /// `constants` is `action.evaluate` at the point. Both must outlive this object.
  ActionBounds(const NumericProgram& action, const std::vector<WideBall>& constants)
      : action_(action), constants_(constants), enclosures_(converted<Enclosure>(constants)) {}

  /// The disc has this `radius` around the middle of `range`.
  Enclosure on(Interval range, double radius);

  /// For x = t `start`, with any t >= 1.
  Growth beyond(double start) const;

 private:
  const NumericProgram& action_;
  const std::vector<WideBall>& constants_;
  std::vector<Enclosure> enclosures_;
};

}  // namespace lce

#pragma once

#include <vector>

#include "runtime/evaluate/scan/numeric_program.hpp"

namespace lce {

/// Rounding is not directed: these bounds only decide where a quadrature must look.
struct Interval {
  double low = 0;
  double high = 0;
};

/// Bounds on the value and the derivative of a function over an interval.
struct Enclosure {
  double middle = 0;  ///< the value at the midpoint
  Interval value;
  Interval slope;  ///< unbounded at a kink or a singularity
};

/// Bounds an action and its derivative by interval arithmetic, so that no narrow well goes unseen.
class ActionBounds {
 public:
  /// `constants` is `action.evaluate` at a point of the scan. `action` must outlive this object.
  ActionBounds(const NumericProgram& action, const std::vector<DoubleDouble>& constants);

  Enclosure on(Interval range);

 private:
  const NumericProgram& action_;
  std::vector<Enclosure> nodes_;
};

}  // namespace lce

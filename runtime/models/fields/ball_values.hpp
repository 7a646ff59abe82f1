#pragma once

#include <array>

#include "runtime/models/fields/integrand.hpp"

namespace lce::fields {

/// The steps of an Integrand at one real point, as balls. A step that has no value there is not finite.
class BallValues {
 public:
  BallValues(const Integrand& integrand, long bits);

  /// Gives `field` the value `x`, and computes the steps that depend on it and on no later field. So nested
  /// loops over the fields compute each step as seldom as they can.
  void set(int field, const Ball& x);

  /// For a step that holds an open parameter and no field. Until then it is not finite.
  void set_open(int step, const Ball& value) { values_[step] = value; }

  const Ball& operator[](int step) const { return values_[step]; }

 private:
  const Integrand& integrand_;
  long bits_;
  std::vector<Ball> values_;
  std::array<std::vector<int>, max_fields> steps_of_;
};

}  // namespace lce::fields

#pragma once

#include <map>

#include "runtime/models/fields/integrand.hpp"
#include "runtime/models/fields/range.hpp"

namespace lce::fields {

/// Encloses a function of t >= start >= 1 by a sum of terms c t^p, with p >= 0 as the key and c in a range.
using PowerSum = std::map<double, Range>;

struct PowerLaw {
  double factor = 0;
  double power = 0;
};

/// A lower bound factor t^power for t >= `start`, with the power of the term that leads from below.
PowerLaw lower_law(const PowerSum& sum, double start);
/// The same for an upper bound on the absolute value.
PowerLaw size_law(const PowerSum& sum, double start);

/// The value of `step` for t >= `start`, from those of the steps before it.
PowerSum step_sum(const Integrand& integrand, const Step& step, const std::vector<PowerSum>& earlier,
                  double start);

}  // namespace lce::fields

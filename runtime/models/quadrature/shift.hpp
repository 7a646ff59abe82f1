#pragma once

#include <optional>

#include "runtime/models/quadrature/zeros.hpp"

namespace lce::quadrature {

/// S(place + direction d) as a function of the distance d > 0 from a singular point. Each step that vanishes
/// there is written so that nothing cancels as d goes to 0: 1 - cos(d) becomes 2 sin(d/2)^2.
///
/// The result holds on the interval around the place for which `ranges` is `step_ranges`. There is none if
/// that interval is too wide, or may hold another singular point. With no `ranges`, the result holds for all
/// d that are small enough.
std::optional<HalfLine> shifted(const HalfLine& action, const Zero& zero, int direction,
                                const std::vector<Interval>& ranges, long bits);

}  // namespace lce::quadrature

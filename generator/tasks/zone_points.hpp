#pragma once

#include <lce/requests.hpp>
#include <lce/results.hpp>

#include "generator/problem/problem.hpp"

namespace lce {

/// Fills in the wave vectors of `result`, their places in the picture, and its `corners` or `columns`.
void set_zone_points(const ZoneRequest& request, const Problem& problem, ZoneResult& result);

}  // namespace lce

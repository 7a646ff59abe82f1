#pragma once

#include <functional>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/skeletons.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// Visits, once each up to isomorphism, the outlines on `skeleton` with exactly `lines` lines.
void for_each_outline(const Skeleton& skeleton, const GraphClass& kind, int lines, WorkMeter& meter,
                      const std::function<void(const Outline&)>& visit);

}  // namespace lce::graphs

#pragma once

#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"
#include "templates/include/lce_kernels/program/elimination.hpp"

namespace lce::blocks {

struct PlannedStep {
  lce_kernels_1::Step step;
  int vertex;  ///< the one at `step.from`
  int edge;    ///< its number among the `skeleton_edges`, unless the step only closes
};

/// The steps that take away all vertices of a skeleton (lce_kernels/program/elimination.hpp), in an order
/// that keeps the frontier small. `spare` is the order less the edges.
std::vector<PlannedStep> plan_elimination(const Topology& topology, const Skeleton& skeleton, int spare);

}  // namespace lce::blocks

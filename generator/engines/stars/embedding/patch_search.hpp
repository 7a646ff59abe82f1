#pragma once

#include "generator/engines/stars/embedding/detours.hpp"
#include "generator/engines/stars/embedding/placement.hpp"
#include "runtime/algebra/integer.hpp"

namespace lce::stars {

/// The ways to put the vertices of `plan` on distinct sites, with each edge on a link and the first vertex in
/// the cell at the origin. With `any_will_do`, some number that is 0 only if there is none.
Integer placements_in_patch(const Patch& patch, const Detours& detours, const std::vector<Placement>& plan,
                            bool any_will_do);

}  // namespace lce::stars

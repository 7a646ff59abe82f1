#pragma once

#include <cstdint>
#include <vector>

#include "generator/engines/stars/embedding/placement.hpp"

namespace lce::stars {

/// A star with e edges spans at most e / 2 axes.
constexpr int most_axes = 16;

/// The placements on a hypercubic lattice that span exactly k axes, for k from 0 to `axes`. The first vertex
/// is at the origin, and each axis is first taken after those before it and in its positive direction. So
/// each stands for 2^k d (d - 1) ... (d - k + 1) placements in d dimensions. With `any_will_do`, the search
/// ends at the first.
std::vector<std::uint64_t> placements_by_axes(const std::vector<Placement>& plan, int axes, bool any_will_do);

}  // namespace lce::stars

#pragma once

#include <algorithm>
#include <cstdint>

// External lines in the O(N) model. Each vertex of a block lets some legs pass: as many as makes its degree
// even, or two, four, ... more.
namespace lce::blocks {

constexpr int leg_types = 8;
constexpr std::uint16_t vector_vertex_type(int degree, int legs) {
  return degree * leg_types + legs;
}

/// What one vertex sends out, the others must take up: so at most half of all `legs` pass through it.
constexpr int most_legs_at(int degree, int legs) {
  return std::min(degree, legs / 2);
}

}  // namespace lce::blocks

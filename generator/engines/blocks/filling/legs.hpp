#pragma once

#include <algorithm>
#include <cstdint>

// Legs (external lines) in the O(N) model. A leg *passes through* a vertex of a block if its O(N) index
// leaves the block there, into whatever is attached to that vertex. Lines and legs pair up at each vertex, so
// the number of legs through it has the parity of its degree.
namespace lce::blocks {

constexpr int leg_types = 8;
constexpr std::uint16_t vector_vertex_type(int degree, int legs) {
  return degree * leg_types + legs;
}

/// The most legs through one vertex. A leg that enters the block there must leave it at another vertex, so it
/// is at most half of all `legs`.
constexpr int most_legs_at(int degree, int legs) {
  return std::min(degree, legs / 2);
}

}  // namespace lce::blocks

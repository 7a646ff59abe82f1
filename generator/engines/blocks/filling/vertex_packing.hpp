#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/filling/block_table.hpp"
#include "generator/engines/blocks/filling/legs.hpp"

namespace lce::blocks {

/// Packs a monomial in the O(N) vertex types into one mixed-radix integer, with a digit for the power of each
/// type, so that multiplying monomials adds integers. Vertices of degree 2 without legs have no digit: the
/// number of lines implies how many there are.
class VertexPacking {
 public:
  VertexPacking(int order, int legs);

  /// The monomial of a single vertex. For an odd degree, an even number of `legs` is rounded up.
  Unsigned128 unit(int degree, int legs = 0) const {
    return units_[vector_vertex_type(degree, legs | degree % 2)];
  }

  /// What `more` lines at a vertex add to a monomial, modulo 2^128.
  Unsigned128 gain(int degree, int more) const { return by_degree_[degree + more] - by_degree_[degree]; }

  BlockVertices unpacked(Unsigned128 monomial, int lines) const;

 private:
  std::array<Unsigned128, capacity * leg_types> units_{};
  std::array<Unsigned128, capacity> by_degree_{};  ///< the units with the fewest legs
  std::vector<std::uint16_t> types_;               ///< ascending, as are their units
};

}  // namespace lce::blocks

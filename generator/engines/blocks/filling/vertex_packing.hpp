#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/filling/block_table.hpp"
#include "generator/engines/blocks/filling/legs.hpp"

namespace lce::blocks {

/// A monomial in O(N) vertices as one integer, with a digit for each type, so that it can follow a search
/// by additions. Vertices of degree 2 without legs have no digit: the number of lines implies them.
class VertexPacking {
 public:
  VertexPacking(int order, int legs);

  /// One such vertex. A vertex of odd degree has at least one leg, which `legs` may leave out.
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

#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/filling/chain_rules.hpp"

namespace lce::blocks {

/// Packs a monomial in the vertex types into one mixed-radix integer, with a digit for the power of each
/// type, so that multiplying monomials adds integers. A *bare* vertex, of degree 2 and without legs, has no
/// digit: the number of lines implies how many there are.
class VertexPacking {
 public:
  explicit VertexPacking(const ChainRules& rules);

  /// The monomial of a single vertex, with the fewest legs that its degree allows or with `legs`.
  Unsigned128 unit(int degree) const { return by_degree_[degree]; }
  Unsigned128 unit(int degree, int legs) const { return units_[vector_vertex_type(degree, legs)]; }

  /// What `more` lines at a vertex add to a monomial, modulo 2^128.
  Unsigned128 gain(int degree, int more) const { return by_degree_[degree + more] - by_degree_[degree]; }

  /// With the types of `FillingTask`.
  BlockVertices unpacked(Unsigned128 monomial, int lines) const;

 private:
  bool is_vector_;
  std::array<Unsigned128, capacity * leg_types> units_{};
  std::array<Unsigned128, capacity> by_degree_{};
  std::vector<std::uint16_t> types_;  ///< ascending, as are their units
};

}  // namespace lce::blocks

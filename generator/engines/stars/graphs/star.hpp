#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "generator/canonical/labelling.hpp"

namespace lce::stars {

/// Vertices or edges, as bits. No graph has more than `max_order` of either.
using Set = std::uint64_t;

constexpr Set only(int element) {
  return Set{1} << element;
}

/// Calls `visit` with each element, in ascending order.
template <class Visit>
void for_each_in(Set set, const Visit& visit) {
  for (; set != 0; set &= set - 1) visit(std::countr_zero(set));
}

/// A *star* is a 2-connected simple graph, or a single edge. Each vertex names the class of lattice sites on
/// which it may lie.
struct Star {
  std::vector<Set> neighbours;
  std::vector<int> classes;

  int vertices() const { return static_cast<int>(neighbours.size()); }
  int degree(int vertex) const { return std::popcount(neighbours[vertex]); }
  int edges() const;
  int odd_vertices() const;

  int add_vertex(int site_class);
  /// Adds the edge, or removes it if it is there.
  void toggle(int first, int second) {
    neighbours[first] ^= only(second);
    neighbours[second] ^= only(first);
  }
};

/// Bytes that are equal exactly for isomorphic stars. `labelling` receives the automorphisms.
std::string canonical_code(const Star& star, Labelling& labelling);
Star star_of_code(std::string_view code);

/// The vertices along a *chain*: a path whose inner vertices have two edges each, and whose ends have more.
using Chain = std::vector<int>;

/// All chains, each once. A ring is cut into two chains, and a single edge is one.
std::vector<Chain> chains_of(const Star& star);

/// The stars that remain when one edge of `chain` is taken away, without the single edges.
std::vector<Star> stars_without(const Star& star, const Chain& chain);

/// The number of edges from `start` to each vertex, on paths whose inner vertices lie in `through`; or -1.
std::vector<int> distances_from(const Star& star, int start, Set through = ~Set{0});

}  // namespace lce::stars

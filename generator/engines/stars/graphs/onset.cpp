#include "generator/engines/stars/graphs/onset.hpp"

#include <algorithm>

#include "generator/engines/stars/graphs/cycles.hpp"

namespace lce::stars {

Onset::Onset(const Problem& problem)
    : is_ising_(disorder_of(problem).is_ising()),
      is_symmetric_(traits(disorder_of(problem).links).symmetric),
      has_ends_(traits(problem.observable).is_field_derivative()) {}

// The edges with an odd number of lines form a cycle, or a path and a cycle. All others have two or more.
int Onset::of(const Star& star) const {
  if (!is_ising_ || is_symmetric_) return at_least(star.edges(), 0);
  const CycleSpace space(star);
  int most_single = 0;
  for (int first = 0; first < (has_ends_ ? star.vertices() : 1); ++first) {
    for (int second = 0; second <= first; ++second) {
      const Set path = space.path(first, second);
      for (const Set cycle : space.cycles()) most_single = std::max(most_single, std::popcount(cycle ^ path));
    }
  }
  return 2 * star.edges() - most_single;
}

// A star grows by a path, which has an edge or more and makes at most two vertices even.
int Onset::at_least(int edges, int odd_vertices) const {
  if (is_symmetric_) return 2 * edges;
  return is_ising_ ? edges + std::max(0, odd_vertices / 2 - (has_ends_ ? 1 : 0)) : edges;
}

int Onset::most_edges(int order) const {
  if (is_symmetric_) return has_ends_ ? 0 : order / 2;
  return order;
}

}  // namespace lce::stars

#pragma once

#include "generator/engines/stars/graphs/star.hpp"
#include "generator/problem/problem.hpp"

namespace lce::stars {

/// The *onset* of a star is an order below which its weight vanishes. Each term of the weight has every edge
/// at least once. With Ising spins, an even number of these lines meets at each vertex, except at the two
/// ends of a correlation in chi2. With symmetric links, each edge has an even number.
class Onset {
 public:
  explicit Onset(const Problem& problem);

  int of(const Star& star) const;
  /// A bound that is at most `of`, and never falls when a star grows.
  int at_least(int edges, int odd_vertices) const;
  /// The most edges of a star whose onset is at most `order`.
  int most_edges(int order) const;

 private:
  bool is_ising_, is_symmetric_, has_ends_;
};

}  // namespace lce::stars

#pragma once

#include <map>
#include <memory>
#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/numbers.hpp"
#include "generator/engines/graphs/skeletons.hpp"
#include "generator/engines/graphs/space.hpp"
#include "generator/engines/graphs/work_meter.hpp"
#include "generator/problem/lattices/lattice.hpp"

namespace lce::graphs {

/// Counts embeddings: the one part of a weight that depends on the lattice. Keep one for each thread.
class Embedder {
 public:
  /// For outlines of at most `lines` lines.
  Embedder(const Lattice& lattice, int lines, WorkMeter& meter);

  /// The ways, per lattice site, to put each multiple-line on a link, each with the product of c_l over all
  /// lines. Sites of the outline may coincide. The result is a polynomial in a symbolic dimension.
  Polynomial embedding_number(const Outline& outline);

  /// The same with the factor x^2, where x is the distance between the outline's two legs.
  Polynomial second_moment(const Outline& outline);

 private:
  /// A skeleton whose edges are of one kind if they weigh the same on every link. `marked` is empty, or for
  /// `second_moment` holds the two sites with legs.
  struct Shape {
    Skeleton skeleton;
    std::vector<int> kinds;  ///< row-major; 0 for no edge, otherwise 1 + an index into `edge_weights_`
    SiteSet marked = 0;
  };

  int edge_kind(std::span<const int> ties);
  Polynomial embed(const Outline& outline, SiteSet marked);
  Rational count(const Shape& shape, SiteSet sites, SiteSet marked);
  Rational count_inseparable(const Shape& shape, SiteSet sites, SiteSet marked);
  Rational sweep(const Shape& shape);

  WorkMeter& meter_;
  std::unique_ptr<Space> space_;
  bool symbolic_;
  std::vector<std::vector<Integer>> edge_weights_;  ///< by kind of edge and class of link
  SequenceMap<int> kind_of_ties_;
  SequenceMap<Rational> recent_;       ///< counts of whole outlines, without canonical relabelling
  SequenceMap<Rational> inseparable_;  ///< counts of parts with no branch to factor out, by canonical form
};

}  // namespace lce::graphs

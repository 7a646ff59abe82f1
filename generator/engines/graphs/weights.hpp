#pragma once

#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/numbers.hpp"
#include "generator/engines/graphs/vertex_factors.hpp"
#include "runtime/algebra/expansion.hpp"

namespace lce::graphs {

/// The order of the group that permutes vertices, multiple-lines, parallel lines and legs.
Integer symmetry_factor(const Graph& graph);

/// The ways to give the legs their places among the derivatives: n!, or 4 for the pairs of the overlap.
Integer leg_orderings(const Graph& graph);

/// Each piece picks a replica, and W is per replica. The two pieces with paired legs have theirs fixed.
int replica_power(const Graph& graph);

/// The weight of a graph is the product of these.
struct Factors {
  Rational number = 1;
  Polynomial internal = {1};   ///< in N
  Polynomial embedding = {1};  ///< in d
  int replica_power = 0;
  CumulantSum cumulants = {{{}, 1}};
};

/// A sum of weights of one order, whose cumulants one `VertexFactors` has numbered.
class WeightSum {
 public:
  void add(const Factors& factors);

  /// Adds the sum at `order`, with the metric of `variables` for each line.
  void write(const VertexFactors& numbering, const Variables& variables, int order,
             ExpansionBuilder& builder) const;

 private:
  /// From the cumulants, followed by the power of R, to the polynomial in N at each power of d.
  SequenceMap<std::vector<Polynomial>> terms_;
};

}  // namespace lce::graphs

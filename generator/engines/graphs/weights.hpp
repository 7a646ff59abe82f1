#pragma once

#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/numbers.hpp"
#include "generator/engines/graphs/vertex_factors.hpp"
#include "runtime/algebra/expansion.hpp"

namespace lce::graphs {

/// The order of the group that permutes vertices, multiple-lines, parallel lines and legs.
Integer symmetry_factor(const Graph& graph);

/// The ways to assign the legs to the n derivatives by H: n!, or 4 for the pairs of the overlap.
Integer leg_orderings(const Graph& graph);

/// The power of R in the weight: the number of `pieces` minus 1, since each is summed over the replicas and W
/// is per replica. For the overlap it is minus 2, since the legs fix the replicas of two pieces.
int replica_power(const Graph& graph);

/// The weight of a graph is number * internal(N) * embedding(d) * R^replica_power * cumulants
/// (docs/graphs.md).
struct Factors {
  Rational number = 1;         ///< `leg_orderings` / `symmetry_factor`
  Polynomial internal = {1};   ///< the O(N) factor
  Polynomial embedding = {1};  ///< a constant unless d is symbolic
  int replica_power = 0;
  CumulantSum cumulants = {{{}, 1}};

  /// The embeddings with one label (`LabelledCount`), with its symbols and cumulants by their numbers.
  struct Labelled {
    Polynomial embedding;
    std::vector<int> symbols;
    CumulantSum cumulants = {{{}, 1}};
  };
  /// If there are any, the sum of their products takes the place of embedding * cumulants.
  std::vector<Labelled> labelled = {};
};

/// A sum of weights of one order, whose cumulants one `VertexFactors` has numbered.
class WeightSum {
 public:
  void add(const Factors& factors);

  /// Adds the sum at `order`, with the metric of `variables` for each line.
  void write(const VertexFactors& numbering, const Variables& variables, int order,
             ExpansionBuilder& builder) const;

 private:
  void add(const Factors& factors, const Polynomial& embedding, const std::vector<int>& symbols,
           const CumulantSum& products);

  /// From the cumulants, followed by the power of R, to the polynomial in N at each power of d.
  SequenceMap<std::vector<Polynomial>> terms_;
};

}  // namespace lce::graphs

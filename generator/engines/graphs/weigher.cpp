#include "generator/engines/graphs/weigher.hpp"

#include "generator/engines/graphs/outlines.hpp"

namespace lce::graphs {

Weigher::Weigher(const Task& task, WorkMeter& meter)
    : task_(task),
      meter_(meter),
      enumerator_(task.kind, meter),
      internal_symmetry_(meter),
      vertex_factors_(task.variables, task.vanishing, meter) {
  if (task.lattice) embedder_.emplace(*task.lattice, task.lines, meter);
}

Polynomial Weigher::embedding(const Outline& outline) {
  if (!embedder_) return {1};
  return task_.weight == DisplacementWeight::squared_length ? embedder_->second_moment(outline)
                                                            : embedder_->embedding_number(outline);
}

void Weigher::for_each_graph(const Outline& outline, const Visit& visit) {
  Factors factors;
  factors.embedding = embedding(outline);
  if (factors.embedding.empty()) return;
  enumerator_.for_each_graph(outline, [&](const Graph& graph) {
    factors.cumulants = vertex_factors_.of(graph);
    if (factors.cumulants.empty()) return;
    factors.number = leg_orderings(graph) / symmetry_factor(graph);
    if (traits(task_.variables.spins).polynomial_in_n) factors.internal = internal_symmetry_.factor(graph);
    if (task_.variables.replicas) factors.replica_power = replica_power(graph);
    const auto terms = factors.cumulants.size() * factors.internal.size() * factors.embedding.size();
    meter_.spend_microseconds(2.5 + 0.4 * static_cast<double>(terms));
    visit(graph, factors);
  });
}

void Weigher::for_each_graph(int lines, const Visit& visit) {
  for_each_skeleton(task_.kind, lines, meter_, [&](const Skeleton& skeleton) {
    for_each_outline(skeleton, task_.kind, lines, meter_,
                     [&](const Outline& outline) { for_each_graph(outline, visit); });
  });
}

}  // namespace lce::graphs

#include "generator/engines/graphs/weigher.hpp"

#include "generator/engines/graphs/outlines.hpp"

namespace lce::graphs {

Weigher::Weigher(const Task& task, WorkMeter& meter)
    : task_(task),
      meter_(meter),
      enumerator_(task.kind, meter),
      internal_symmetry_(meter),
      vertex_factors_(task.variables, task.vanishing, meter) {
  if (!task.lattice) return;
  if (needs_labels(*task.lattice, task.weight)) {
    labelled_embedder_.emplace(*task.lattice, task.weight, task.lines, meter);
  } else {
    embedder_.emplace(*task.lattice, task.lines, meter);
  }
}

Polynomial Weigher::embedding(const Outline& outline) {
  if (!embedder_) return {1};
  return task_.weight == DisplacementWeight::squared_length ? embedder_->second_moment(outline)
                                                            : embedder_->embedding_number(outline);
}

/// False if they all vanish.
bool Weigher::set_cumulants(const Graph& graph, const std::vector<LabelledCount>& counts, Factors& factors) {
  if (counts.empty()) return !(factors.cumulants = vertex_factors_.of(graph)).empty();
  factors.labelled.clear();
  std::map<std::vector<std::string>, CumulantSum> by_species;
  for (const auto& [species, symbols, count] : counts) {
    meter_.spend_microseconds(1);
    const auto [entry, is_new] = by_species.try_emplace(species);
    if (is_new) entry->second = vertex_factors_.of(graph, species);
    if (entry->second.empty()) continue;
    Factors::Labelled& part = factors.labelled.emplace_back(Factors::Labelled{count, {}, entry->second});
    for (const Symbol& symbol : symbols) part.symbols.push_back(vertex_factors_.number_of(symbol));
  }
  if (task_.is_listing) factors.cumulants = vertex_factors_.of(graph);
  return !factors.labelled.empty();
}

void Weigher::for_each_graph(const Outline& outline, const Visit& visit) {
  Factors factors;
  factors.embedding = embedding(outline);
  const std::vector<LabelledCount> counts =
      labelled_embedder_ ? labelled_embedder_->counts(outline) : std::vector<LabelledCount>();
  if (labelled_embedder_ ? counts.empty() : factors.embedding.empty()) return;
  enumerator_.for_each_graph(outline, [&](const Graph& graph) {
    if (!set_cumulants(graph, counts, factors)) return;
    factors.number = leg_orderings(graph) / symmetry_factor(graph);
    if (traits(task_.variables.spins).polynomial_in_n) factors.internal = internal_symmetry_.factor(graph);
    if (task_.variables.replicas) factors.replica_power = replica_power(graph);
    const auto terms = (factors.cumulants.size() + factors.labelled.size()) * factors.internal.size() *
                       factors.embedding.size();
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

#include "generator/engines/blocks/derivatives.hpp"

#include "generator/problem/sources.hpp"

namespace lce::blocks {
namespace {

bool is_field_derivative(const Problem& problem) {
  return problem.variables.spins == Spins::field && problem.observable.kind == ObservableKind::susceptibility;
}

}  // namespace

Problem block_source(const Problem& problem) {
  Problem source = problem;
  if (problem.observable.kind == ObservableKind::link) source.variables.links = Links::scalar;
  if (problem.observable.kind == ObservableKind::link || is_field_derivative(problem)) {
    source.observable = {ObservableKind::free_energy, 0};
  }
  return source;
}

Expansion from_block_source(const Problem& problem, Expansion series) {
  if (problem.observable.kind == ObservableKind::link) return link_observable(series, problem);
  if (is_field_derivative(problem)) return susceptibility_in_field(series, problem.observable.derivatives);
  return series;
}

}  // namespace lce::blocks

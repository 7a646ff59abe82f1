#include "generator/engines/graphs/task.hpp"

#include <algorithm>

namespace lce::graphs {
namespace {

Vanishing with_symmetries(const Variables& variables, const Vanishing& zero) {
  if (variables.spins != Spins::joint) return [](const Cumulant&) { return false; };
  std::vector<std::size_t> even;
  for (std::size_t index = 0; index < variables.components.size(); ++index) {
    if (variables.components[index].even) even.push_back(index);
  }
  return [even, zero, matrix = variables.links == Links::matrix](const Cumulant& cumulant) {
    if (cumulant.letter == 'g') return matrix && zero && zero(cumulant);
    return std::ranges::any_of(even, [&](std::size_t index) { return cumulant.indices[index] % 2 != 0; }) ||
           (zero && zero(cumulant));
  };
}

bool mean_spin_vanishes(std::size_t components, const Vanishing& vanishing) {
  for (std::size_t component = 0; component < components; ++component) {
    Cumulant mean{'v', std::vector<int>(components)};
    mean.indices[component] = 1;
    if (!vanishing(mean)) return false;
  }
  return true;
}

}  // namespace

Task task_of(const Problem& problem, const Vanishing& zero) {
  const Variables& variables = problem.variables;
  const Observable& observable = problem.observable;
  Task task{{},
            problem.order,
            problem.lattice,
            observable.kind == ObservableKind::mu2,
            variables,
            with_symmetries(variables, zero)};
  GraphClass& kind = task.kind;
  kind.legs = external_lines(observable);
  kind.paired_legs = observable.kind == ObservableKind::overlap;
  kind.bipartite = is_bipartite(problem.lattice);
  kind.even = variables.spins != Spins::field;
  if (variables.spins == Spins::joint) {
    kind.even = std::ranges::all_of(variables.components, &Component::even);
    kind.no_dead_ends = mean_spin_vanishes(variables.components.size(), task.vanishing);
  }
  if (variables.links != Links::fixed) kind.ties = variables.links == Links::even ? Ties::even : Ties::any;
  // Each derivative with respect to J can make one odd multiple-line even.
  if (observable.kind == ObservableKind::link) kind.odd_ties = observable.derivatives;
  return task;
}

}  // namespace lce::graphs

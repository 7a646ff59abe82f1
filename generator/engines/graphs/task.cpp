#include "generator/engines/graphs/task.hpp"

#include <algorithm>

#include "generator/problem/lattices/species.hpp"

namespace lce::graphs {
namespace {

Vanishing with_symmetries(const Variables& variables, const Vanishing& zero) {
  if (!traits(variables.spins).joint) return [](const Symbol&) { return false; };
  std::vector<std::size_t> even;
  for (std::size_t index = 0; index < variables.components.size(); ++index) {
    if (variables.components[index].even) even.push_back(index);
  }
  return [even, zero, matrix = traits(variables.links).matrix](const Symbol& cumulant) {
    if (cumulant.is_link_cumulant()) return matrix && zero && zero(cumulant);
    return std::ranges::any_of(even, [&](std::size_t index) { return cumulant.indices[index] % 2 != 0; }) ||
           (zero && zero(cumulant));
  };
}

bool mean_spin_vanishes(std::size_t components, const std::string& species, const Vanishing& vanishing) {
  for (std::size_t component = 0; component < components; ++component) {
    Symbol mean = of_species(site_cumulant(std::vector<int>(components)), species);
    mean.indices[component] = 1;
    if (!vanishing(mean)) return false;
  }
  return true;
}

}  // namespace

Task task_of(const Problem& problem, const Vanishing& zero) {
  const Variables& variables = problem.variables;
  const ObservableTraits measured = traits(problem.observable);
  Task task{{}, problem.order, problem.lattice, measured.weight, variables, with_symmetries(variables, zero)};
  GraphClass& kind = task.kind;
  kind.legs = measured.legs;
  kind.paired_legs = measured.paired_legs;
  kind.bipartite = is_bipartite(problem.lattice);
  kind.even = traits(variables.spins).even;
  if (traits(variables.spins).joint) {
    kind.even = std::ranges::all_of(variables.components, &Component::even);
    kind.no_dead_ends = std::ranges::all_of(species_shares(problem.lattice), [&](const auto& species) {
      return mean_spin_vanishes(variables.components.size(), species.first, task.vanishing);
    });
  }
  if (traits(variables.links).dynamical) kind.ties = traits(variables.links).even ? Ties::even : Ties::any;
  // Each derivative with respect to J can make one odd multiple-line even.
  kind.odd_ties = measured.link_derivatives;
  return task;
}

}  // namespace lce::graphs

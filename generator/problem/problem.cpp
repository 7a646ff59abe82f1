#include "generator/problem/problem.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include "generator/problem/variable_names.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

std::vector<Observable> observables() {
  using enum ObservableKind;
  std::vector<Observable> all = {{free_energy, 0}, {energy, 0}, {specific_heat, 0}};
  for (int n = 1; n <= 8; ++n) all.push_back({susceptibility, n});
  all.insert(all.end(), {{mu2, 0}, {link, 1}, {link, 2}, {overlap, 0}});
  return all;
}

void require(bool condition, const std::string& message) {
  if (!condition) throw InputError(message);
}

}  // namespace

std::string observable_name(const Observable& observable) {
  switch (observable.kind) {
    case ObservableKind::free_energy:
      return "free-energy";
    case ObservableKind::energy:
      return "energy";
    case ObservableKind::specific_heat:
      return "specific-heat";
    case ObservableKind::susceptibility:
      return "chi" + std::to_string(observable.derivatives);
    case ObservableKind::mu2:
      return "mu2";
    case ObservableKind::link:
      return "link" + std::to_string(observable.derivatives);
    case ObservableKind::overlap:
      break;
  }
  return "overlap";
}

Observable observable_from_name(const std::string& name) {
  for (const Observable& observable : observables()) {
    if (observable_name(observable) == name) return observable;
  }
  throw InputError(unknown_name("observable", name, observable_names()));
}

std::vector<std::string> observable_names() {
  std::vector<std::string> names;
  for (const Observable& observable : observables()) names.push_back(observable_name(observable));
  return names;
}

int external_lines(const Observable& observable) {
  if (observable.kind == ObservableKind::susceptibility) return observable.derivatives;
  if (observable.kind == ObservableKind::mu2) return 2;
  return observable.kind == ObservableKind::overlap ? 4 : 0;
}

void check_defined(const Problem& problem) {
  const auto& [lattice, observable, variables, order] = problem;
  const std::string name = observable_name(observable);
  const std::string how =
      "dynamical links: give @(links), @(link_action) or @(link_model), or derive with @(dynamical)";
  require(order >= 0 && order <= max_order,
          fmt::format("the order must be from 0 to {}, not {}", max_order, order));
  require(!variables.replicas || variables.links != Links::fixed, "replicas need " + how);
  require(variables.links != Links::matrix || variables.spins == Spins::joint,
          "links that are vectors or matrices need spins with listed states");
  if (observable.kind == ObservableKind::mu2) {
    require(is_infinite(lattice),
            "mu2 is defined on infinite lattices only, and " + lattice.name + " is not one");
    require(lattice.symbolic_dimension() || !lattice.gram.empty(),
            "mu2 needs distances that are known and alike from every site, which " + lattice.name + " lacks");
  } else if (observable.kind == ObservableKind::link) {
    require(variables.links != Links::fixed, name + " needs " + how);
    require(variables.links != Links::matrix, name + " is defined only for links that are numbers");
  } else if (observable.kind == ObservableKind::overlap) {
    require(variables.spins != Spins::field,
            "overlap needs an even site measure: with odd vertices its sum over sites has no limit");
    require(variables.spins == Spins::scalar, "overlap is defined only for spins of one component (N = 1)");
  }
}

std::string problem_key(const Problem& problem) {
  const Variables& variables = problem.variables;
  std::string spins = name_in(spin_names, variables.spins);
  if (variables.spins == Spins::joint) {
    for (const Component& component : variables.components) {
      spins += " " + to_string(component.metric) + (component.even ? " even" : " any");
    }
  }
  return fmt::format("{}; spins {}; links {}; replicas {}; lattice {}", observable_name(problem.observable),
                     spins, name_in(link_names, variables.links), variables.replicas ? "R" : "1",
                     lattice_key(problem.lattice));
}

}  // namespace lce

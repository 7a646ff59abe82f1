#include "generator/problem/problem.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include "generator/problem/lattices/geometry.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

void require(bool condition, const std::string& message) {
  if (!condition) throw InputError(message);
}

bool has_bond_of_length_zero(const Lattice& lattice) {
  for (int site = 0; site < std::ssize(lattice.bonds); ++site) {
    for (const Bond& bond : lattice.bonds[site]) {
      if (bond.site != site && has_length_zero(lattice.positions, site, bond)) return true;
    }
  }
  return false;
}

/// The conjugation is left out, since no engine uses it.
std::string symmetries_key(const Symmetries& symmetries) {
  std::string key;
  for (const std::uint32_t set : symmetries.sign_changes) key += fmt::format(" signs {:b}", set);
  for (const auto [first, second, order] : symmetries.rotations)
    key += fmt::format(" rotation {} {} {}", first + 1, second + 1, order);
  for (const std::uint32_t set : symmetries.exchanges) key += fmt::format(" exchanges {:b}", set);
  return key;
}

}  // namespace

void check_defined(const Problem& problem) {
  const auto& [lattice, observable, variables, order] = problem;
  const std::string name = observable_name(observable);
  const std::string how =
      "dynamical links: give @(links), @(link_action) or @(link_model), or derive with @(dynamical)";
  require(order >= 0 && order <= max_order,
          fmt::format("the order must be from 0 to {}, not {}", max_order, order));
  require(!variables.replicas || traits(variables.links).dynamical, "replicas need " + how);
  require(!traits(variables.links).matrix || traits(variables.spins).joint,
          "links that are vectors or matrices need spins with listed states");
  const ObservableTraits measured = traits(observable);
  if (measured.is_weighted()) {
    require(is_infinite(lattice),
            name + " is defined on infinite lattices only, and " + lattice.name + " is not one");
    require(lattice.symbolic_dimension() || !lattice.gram.empty(),
            name + " needs distances that are known and alike from every site, which " + lattice.name +
                " lacks" + (lattice.why_no_distances.empty() ? "" : ": " + lattice.why_no_distances));
    if (has_bond_of_length_zero(lattice) && is_first_in_task("bonds of length 0"))
      notice(lattice.name + " has bonds between sites at one position, and " + name +
             " gives them the length 0");
  }
  if (measured.is_link_derivative()) {
    require(traits(variables.links).dynamical, name + " needs " + how);
    require(!traits(variables.links).matrix, name + " is defined only for links that are numbers");
  }
  if (measured.paired_legs) {
    require(!traits(variables.spins).odd_cumulants,
            name + " needs an even site measure: with odd vertices its sum over sites has no limit");
    require(traits(variables.spins).one_component,
            name + " is defined only for spins of one component (N = 1)");
  }
}

std::string problem_key(const Problem& problem) {
  const Variables& variables = problem.variables;
  std::string spins = traits(variables.spins).name;
  if (traits(variables.spins).joint) {
    for (const Component& component : variables.components) {
      spins += " " + to_string(component.metric) + (component.even ? " even" : " any");
    }
    if (variables.along != 0) spins += fmt::format(" along {}", variables.along + 1);
    if (variables.symmetries) spins += symmetries_key(*variables.symmetries);
  }
  if (variables.hopping) spins += " with hopping";
  return fmt::format("{}; spins {}; links {}; replicas {}; lattice {}", observable_name(problem.observable),
                     spins, traits(variables.links).name, variables.replicas ? "R" : "1",
                     lattice_key(problem.lattice));
}

}  // namespace lce

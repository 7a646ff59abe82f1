#include "generator/problem/problem.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <lce/error.hpp>
#include <stdexcept>

#include "generator/problem/correlations.hpp"
#include "generator/problem/lattices/geometry.hpp"
#include "generator/problem/star_tables.hpp"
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

void check_geometry(const Problem& problem) {
  const Lattice& lattice = problem.lattice;
  const ObservableTraits measured = traits(problem.observable);
  const std::string name = observable_name(problem.observable);
  require(lattice.family != LatticeFamily::complete,
          name + " needs sites with positions, which " + lattice.name + " lacks");
  require(measured.weight != DisplacementWeight::by_pair || !lattice.symbolic_dimension(),
          "@(?dimension)" + name + " needs a number for the dimension, not the symbol d");
  const bool is_wave = problem.observable.kind == ObservableKind::structure_factor;
  if (!problem.observable.vector.empty())
    check_vector(lattice, problem.observable.vector, is_wave, is_wave ? "@(wave_vector)" : "@(at)");
  if (measured.moment == 0) return;
  require(lattice.why_no_distances.empty(), name + " needs distances that are known exactly, which " +
                                                lattice.name + " lacks: " + lattice.why_no_distances);
  if (has_bond_of_length_zero(lattice) && is_first_in_task("bonds of length 0"))
    notice(lattice.name + " has bonds between sites at one position, and " + name +
           " gives them the length 0");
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

const StarSeries& star_series_of(const Problem& problem) {
  if (!problem.variables.stars) throw std::logic_error("the problem is not one of the star engine");
  return *problem.variables.stars;
}

void check_vector(const Lattice& lattice, const std::vector<Rational>& vector, bool is_wave,
                  const std::string& field) {
  const auto entries = static_cast<int>(vector.size());
  require(entries == lattice.periodic_axes() || entries == lattice.dimension,
          fmt::format("{} has {} entr{}, but {} needs {}, one for each {}", field, entries,
                      entries == 1 ? "y" : "ies", lattice.name,
                      lattice.open_axes == 0 || lattice.periodic_axes() == 0
                          ? std::to_string(lattice.dimension)
                          : fmt::format("{} or {}", lattice.periodic_axes(), lattice.dimension),
                      lattice.open_axes == 0 ? "cell vector" : "axis that '@(lattice:)' lists"));
  for (const RationalVector& position : lattice.positions) {
    require(std::ranges::none_of(position, is_approximation),
            fmt::format("{} needs sites at rational multiples of the cell vectors, which {} lacks", field,
                        lattice.name));
  }
  for (int axis = 0; is_wave && axis < entries; ++axis) {
    require((vector[axis] * lattice.extent[axis]).is_integer(),
            fmt::format("{}: along a period of {}, q must be a multiple of 1/{}, which {} is not", field,
                        lattice.extent[axis], lattice.extent[axis], to_string(vector[axis])));
  }
}

void check_defined(const Problem& problem) {
  const auto& [lattice, observable, variables, order] = problem;
  const std::string name = observable_name(observable);
  const std::string how =
      "dynamical links: give @(links), @(link_action) or @(link_model), or derive with @(dynamical)";
  require(order >= 0 && order <= max_order,
          fmt::format("the order must be from 0 to {}, not {}", max_order, order));
  if (variables.stars) {
    const std::optional<std::string> reason = why_no_star_series(problem);
    if (!reason) return;
    const Disorder& disorder = variables.stars->disorder;
    const char* const demand = disorder.occupancy ? "@(occupancy): "
                               : !disorder.states ? "with this q, "
                                                  : "";
    throw InputError((variables.stars->form == StarSeries::Form::table ? "" : demand) + *reason);
  }
  require(!variables.replicas || traits(variables.links).dynamical, "replicas need " + how);
  require(!traits(variables.links).matrix || traits(variables.spins).joint,
          "links that are vectors or matrices need spins with listed states");
  const ObservableTraits measured = traits(observable);
  if (measured.is_weighted()) check_geometry(problem);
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
  if (variables.stars) {
    return fmt::format("{}; {}; lattice {}", observable_text(problem.observable),
                       disorder_text(disorder_of(problem)), lattice_key(problem.lattice));
  }
  std::string spins = traits(variables.spins).name;
  if (traits(variables.spins).joint) {
    for (const Component& component : variables.components) {
      spins += " " + to_string(component.metric) + (component.even ? " even" : " any");
    }
    if (variables.along != 0) spins += fmt::format(" along {}", variables.along + 1);
    if (variables.symmetries) spins += symmetries_key(*variables.symmetries);
  }
  if (variables.hopping) spins += " with hopping";
  // The pair series holds one pair of each orbit, so it depends on which symmetries are known.
  std::string observable = observable_text(problem.observable);
  if (lists_pairs(problem.observable))
    observable += " of pairs " + PairSymmetry(pair_problem(problem).lattice).fingerprint();
  return fmt::format("{}; spins {}; links {}; replicas {}; lattice {}", observable, spins,
                     traits(variables.links).name, variables.replicas ? "R" : "1",
                     lattice_key(problem.lattice));
}

}  // namespace lce

// Which problems the block engine accepts, and an estimate of its CPU time.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "generator/engines/blocks/block_engine.hpp"
#include "generator/engines/blocks/derivatives.hpp"
#include "generator/engines/blocks/embedding/labelled_plan.hpp"
#include "generator/engines/blocks/embedding/search_plan.hpp"
#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/joint/joint_costs.hpp"
#include "generator/engines/blocks/joint/line_basis.hpp"
#include "generator/engines/blocks/renormalisation/weights.hpp"

namespace lce {
namespace {

/// The highest orders for dynamical links with odd g_n. A vertex type is then a partition of its degree, and
/// the table has a row for each multiset of types, so these orders already fill a large memory.
constexpr int most_dynamical_order = 20, most_dynamical_order_in_a_field = 16;

bool is_even(const Variables& variables) {
  return blocks::line_components(variables).at(variables.along).even;
}

std::optional<std::string> outside_scope(const Problem& problem) {
  const auto& [lattice, observable, variables, order] = problem;
  const ObservableTraits measured = traits(observable);
  if (measured.paired_legs || measured.is_coupling_derivative()) return observable_name(observable);
  if (variables.replicas) return "replica numbers other than 1";
  if (traits(variables.links).matrix) return "links that are vectors or matrices";
  if (traits(variables.links).dynamical && traits(variables.spins).polynomial_in_n)
    return "dynamical links with N other than 1";
  if (traits(variables.links).dynamical && traits(variables.spins).joint &&
      lists_pairs(blocks::block_source(problem).observable))
    return "correlations of spins with several components on dynamical links";
  if (measured.is_weighted() && lattice.symbolic_dimension() && !is_even(variables) &&
      !(has_programs(variables) && blocks::LineBasis(variables).has_charged_source()))
    return observable_name(observable) + " for a measure that is not even, with the dimension open";
  if (traits(variables.links).dynamical &&
      blocks::is_labelled(lattice, traits(blocks::block_source(problem).observable).weight) &&
      blocks::has_unequal_parallel_links(lattice))
    return "this series for dynamical links, if two links join the same sites";
  if (measured.is_link_derivative() && traits(variables.spins).joint)
    return "link1 or link2 for listed states";
  return std::nullopt;
}

std::optional<std::string> obstacle(const Problem& source) {
  const int lines = blocks::most_lines - std::max(0, traits(source.observable).legs - 2);
  if (source.order > lines)
    return fmt::format(
        "its sums of fixed width could overflow, since they allow for blocks of up to {} lines", lines);
  if (has_programs(source.variables)) {
    if (auto reason =
            blocks::embedding_refusal(source.lattice, source.order, traits(source.observable).weight))
      return reason;
    return blocks::joint_obstacle(source);
  }
  const bool even = std::ranges::all_of(blocks::line_components(source.variables), &Component::even);
  const int most_dynamical = even ? most_dynamical_order : most_dynamical_order_in_a_field;
  if ((traits(source.variables.links).odd_cumulants && source.order > most_dynamical) ||
      !blocks::bundles_fit(source.variables, source.order, blocks::count_of_classes(source.lattice))) {
    return "it would have too many kinds of vertices";
  }
  if (auto reason = blocks::embedding_refusal(source.lattice, source.order, traits(source.observable).weight))
    return reason;
  if (!blocks::exponents_fit(source)) return "its terms would have too many symbols";
  return std::nullopt;
}

// The estimates below are fitted to runs of 1 to 100 CPU seconds. They decide between engines and orders,
// which must not depend on a clock. The time that lce announces is measured instead.

/// The factor on the order for sweeps or the search, and for what they tell apart.
double lattice_growth(const Problem& source) {
  const Lattice& lattice = source.lattice;
  const double for_classes = 1 + 0.08 * std::log2(blocks::count_of_classes(lattice));
  const DisplacementWeight weight = traits(source.observable).weight;
  if (lattice.bonds.empty() || blocks::has_formula(lattice, source.order, weight)) return for_classes;
  const auto neighbours =
      static_cast<double>(std::ranges::max(lattice.bonds, {}, &std::vector<Bond>::size).size());
  const int kinds = blocks::count_of_link_kinds(lattice);
  const bool is_labelled = blocks::is_labelled(lattice, weight);
  if (!is_labelled && kinds > blocks::most_swept_kinds) return 1.09 + 0.3 * std::log1p(neighbours / 16);
  const double for_kinds = kinds < 2 ? 1 : 1.13 * (1 + (is_labelled ? 0.2 : 0.05) * std::log2(kinds - 1));
  return for_classes * for_kinds * (1.02 + 0.003 * std::min(neighbours, 50.0));
}

/// The order at which chi2 with symbolic N on sc takes as long.
double equivalent_order(const Problem& source) {
  const auto& [lattice, observable, variables, order] = source;
  const std::vector<Component> components = blocks::line_components(variables);
  double colours = 1;  // parity prunes most ways to give lines an even component
  for (std::size_t next = 1; next < components.size(); ++next) colours += components[next].even ? 0.4 : 1;
  double growth = 1 + 0.6 * std::log(colours);
  const bool bipartite = blocks::sums_bipartite_blocks(lattice, order);
  if (!bipartite) growth *= 1.15;
  growth *= lattice_growth(source);
  constexpr std::array<double, 5> by_leg_pairs = {-2.5, 0, 2.4, 3.9, 5};
  const double for_legs = is_even(variables) ? by_leg_pairs.at(traits(observable).legs / 2) : 2.2;
  if (traits(variables.links).even) return 0.6 * growth * order + 8 + for_legs / 2;
  const double for_links = traits(variables.links).odd_cumulants ? std::min(5.5, order / 2.0) : 0;
  return growth * order + (for_legs + for_links) / (bipartite ? 1 : 2);
}

double lattice_slowdown(const Problem& source) {
  const Lattice& lattice = source.lattice;
  const DisplacementWeight weight = traits(source.observable).weight;
  const bool with_spread = weight != DisplacementWeight::one;
  if (!blocks::has_formula(lattice, source.order, weight))
    return (weight == DisplacementWeight::by_pair ? 8
            : with_spread                         ? 5
                                                  : 1) *
           (lattice.coupling_formulas.empty() ? 1 : 1.5);
  if (lattice.family == LatticeFamily::complete) return 3;
  const double for_spread = with_spread ? 3 : 1;
  if (lattice.symbolic_dimension() || lattice.dimension > 6) return 25 * for_spread;
  return (is_infinite(lattice) && lattice.dimension <= 4 ? 1 : 8) * for_spread;
}

}  // namespace

std::optional<std::string> blocks_refusal(const Problem& problem) {
  if (const std::optional<std::string> what = outside_scope(problem)) {
    return fmt::format("the block engine does not handle {}: use @(engine=graphs)", *what);
  }
  Problem source = blocks::block_source(problem);
  if (!obstacle(source)) return std::nullopt;
  int beyond = std::min(source.order, blocks::most_lines + 1), within = 0;
  while (beyond - within > 1) {
    source.order = (within + beyond) / 2;
    (obstacle(source) ? beyond : within) = source.order;
  }
  source.order = std::min(beyond, problem.order);
  return fmt::format("the block engine reaches order {} for {} on {}, not {}: beyond that {}", within,
                     observable_name(problem.observable), problem.lattice.name, problem.order,
                     obstacle(source).value_or(""));
}

double blocks_seconds(const Problem& problem) {
  if (has_programs(problem.variables)) {
    const blocks::JointCosts costs = blocks::joint_costs(problem);
    if (!problem.variables.symmetries) return costs.table_seconds + costs.polynomial_seconds;
    return std::min(costs.table_seconds, costs.listing_seconds + costs.contraction_seconds);
  }
  const Problem source = blocks::block_source(problem);
  const double order = equivalent_order(source);
  return lattice_slowdown(source) * (std::pow(3.8, order - 20) + 0.4 * std::pow(2.1, order - 18));
}

}  // namespace lce

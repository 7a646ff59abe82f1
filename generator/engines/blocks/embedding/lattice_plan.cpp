#include "generator/engines/blocks/embedding/lattice_plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/engines/blocks/embedding/labelled_plan.hpp"
#include "generator/engines/blocks/embedding/search_plan.hpp"

namespace lce::blocks {
namespace {

/// No block can wrap around a period that is longer than its order.
std::vector<int> periods_in_reach(const Lattice& lattice, int order) {
  std::vector<int> periods;
  std::ranges::copy_if(lattice.extent, std::back_inserter(periods),
                       [&](int period) { return period != 0 && period <= order; });
  std::ranges::sort(periods);
  return periods;
}

/// A block has at most z^order embeddings. `bridge_spread` multiplies that by less than order^6.
bool counts_fit(int neighbours, int order, DisplacementWeight weight) {
  return fits_count(power(neighbours, order) *
                    power(order, weight == DisplacementWeight::squared_length ? 6 : 0));
}

/// The values of p at which to count, and the one to interpolate to (see `LatticePlan`).
struct Nodes {
  std::vector<int> values;
  std::optional<int> parameter;
};

Nodes nodes_for(int wanted, int degree) {
  if (wanted != 0 && wanted <= degree) return {{wanted}, 1};
  Nodes nodes{{}, wanted == 0 ? std::nullopt : std::optional(wanted)};
  for (int node = 1; node <= degree; ++node) nodes.values.push_back(node);
  return nodes;
}

// A block other than the single edge steps at least twice along each axis that it uses.
Nodes formula_nodes(const Lattice& lattice, int order) {
  if (lattice.family == LatticeFamily::complete) {
    if (counts_fit(lattice.sites - 1, order, DisplacementWeight::one)) return {{lattice.sites - 1}, 1};
    return nodes_for(lattice.sites - 1, std::max(1, order - 1));
  }
  if (lattice.family == LatticeFamily::bcc || !periods_in_reach(lattice, order).empty()) {
    return {{lattice.dimension}, 1};
  }
  return nodes_for(lattice.dimension, std::max(1, order / 2));
}

Channel formula_channel(const Lattice& lattice, int order, int node) {
  if (lattice.family == LatticeFamily::complete)
    return {fmt::format("complete {}", node + 1), CompleteGraph{node + 1}};
  if (lattice.family == LatticeFamily::bcc) return {"bcc", CubicLattice{3, {}, true}};
  const std::vector<int> periods = periods_in_reach(lattice, order);
  std::string key = fmt::format("hypercubic {}", node);
  for (const int period : periods) key += fmt::format(" {}", period);
  return {key, CubicLattice{node - static_cast<int>(periods.size()), periods}};
}

}  // namespace

bool has_formula(const Lattice& lattice, int order, DisplacementWeight weight) {
  if (weight == DisplacementWeight::by_pair) return false;
  if (lattice.family != LatticeFamily::hypercubic) return lattice.family != LatticeFamily::general;
  return std::ranges::all_of(periods_in_reach(lattice, order),
                             [](int period) { return period % 2 == 0 && period > 2; });
}

bool sums_bipartite_blocks(const Lattice& lattice, int order) {
  return has_formula(lattice, order) ? lattice.family != LatticeFamily::complete : is_bipartite(lattice);
}

int count_of_link_kinds(const Lattice& lattice) {
  return lattice.bonds.empty() ? 1 : static_cast<int>(neighbourhood(lattice, 0).link_kinds.size());
}

std::optional<std::string> embedding_refusal(const Lattice& lattice, int order, DisplacementWeight weight) {
  if (!has_formula(lattice, order, weight))
    return (is_labelled(lattice, weight) ? labelled_refusal : search_refusal)(lattice, order, weight);
  const int largest = formula_nodes(lattice, order).values.back();
  const int neighbours = lattice.family == LatticeFamily::complete ? largest
                         : lattice.family == LatticeFamily::bcc    ? 8
                                                                   : 2 * largest;
  if (counts_fit(neighbours, order, weight)) return std::nullopt;
  return "its embedding numbers would pass 127 bits";
}

LatticePlan plan_lattice(const Lattice& lattice, const LineKinds& lines, int order,
                         DisplacementWeight weight) {
  LatticePlan plan;
  plan.bipartite = sums_bipartite_blocks(lattice, order);
  plan.line_factors.assign(std::max(order, 1) + 1, 1);
  std::vector<Channel> counts;
  if (has_formula(lattice, order, weight)) {
    if (lattice.alternating) plan_alternating(plan);
    const Nodes nodes = formula_nodes(lattice, order);
    plan.nodes = static_cast<int>(nodes.values.size());
    plan.parameter = nodes.parameter;
    for (const int node : nodes.values) counts.push_back(formula_channel(lattice, order, node));
  } else if (is_labelled(lattice, weight)) {
    counts.push_back({lattice_key(lattice), plan_labelled(lattice, order, weight, plan)});
  } else {
    counts.push_back({lattice_key(lattice), plan_search(lattice, lines, order, weight, plan)});
  }
  for (const Channel& count : counts) {
    plan.channels.push_back(count);
    if (weight == DisplacementWeight::squared_length)
      plan.channels.push_back({"spread on " + count.key, count.lattice, true});
  }
  return plan;
}

}  // namespace lce::blocks

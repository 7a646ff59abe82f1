#include "generator/engines/blocks/derivatives.hpp"

#include "generator/engines/blocks/block_engine.hpp"
#include "generator/engines/blocks/embedding/lattice_plan.hpp"
#include "generator/engines/blocks/joint/line_basis.hpp"
#include "generator/problem/correlations.hpp"
#include "generator/problem/sources.hpp"

namespace lce::blocks {
namespace {

/// Whether the observable is chi_n and the odd v_k are kept, so that d/dH acts as v_k -> v_(k+1).
bool shifts_site_cumulants(const Problem& problem) {
  return traits(problem.variables.spins).odd_cumulants && traits(problem.observable).is_field_derivative();
}

/// The spreads of the blocks add up to mu2 only if each has two vertices that the legs must pass through, and
/// if no site favours a direction.
bool needs_pairs_for_mu2(const Problem& problem) {
  const Variables& variables = problem.variables;
  if (problem.observable.kind != ObservableKind::mu2 || problem.lattice.symbolic_dimension()) return false;
  const bool is_charged = has_programs(variables) ? LineBasis(variables).has_charged_source()
                                                  : line_components(variables).at(variables.along).even;
  return !is_charged ||
         (embedding_refusal(problem.lattice, problem.order, DisplacementWeight::squared_length) &&
          !has_formula(problem.lattice, problem.order) &&
          !embedding_refusal(problem.lattice, problem.order, DisplacementWeight::by_pair));
}

}  // namespace

Problem block_source(const Problem& problem) {
  if (needs_pairs_for_mu2(problem)) return pair_problem(problem);
  Problem source = problem;
  if (traits(problem.observable).is_link_derivative()) source.variables.links = Links::scalar;
  if (traits(problem.observable).is_link_derivative() || shifts_site_cumulants(problem)) {
    source.observable = {ObservableKind::free_energy, 0};
  }
  return source;
}

Expansion from_block_source(const Problem& problem, Expansion series) {
  if (needs_pairs_for_mu2(problem)) return weighted_by_pairs(std::move(series), problem);
  if (traits(problem.observable).is_link_derivative()) return link_observable(series, problem);
  if (shifts_site_cumulants(problem)) return susceptibility_in_field(series, problem);
  return series;
}

}  // namespace lce::blocks

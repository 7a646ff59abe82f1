#include "generator/engines/blocks/derivatives.hpp"

#include "generator/problem/sources.hpp"

namespace lce::blocks {
namespace {

/// Whether the observable is chi_n and the odd v_k are kept, so that d/dH acts as v_k -> v_(k+1).
bool shifts_site_cumulants(const Problem& problem) {
  return traits(problem.variables.spins).odd_cumulants && traits(problem.observable).is_field_derivative();
}

}  // namespace

Problem block_source(const Problem& problem) {
  Problem source = problem;
  if (traits(problem.observable).is_link_derivative()) source.variables.links = Links::scalar;
  if (traits(problem.observable).is_link_derivative() || shifts_site_cumulants(problem)) {
    source.observable = {ObservableKind::free_energy, 0};
  }
  return source;
}

Expansion from_block_source(const Problem& problem, Expansion series) {
  if (traits(problem.observable).is_link_derivative()) return link_observable(series, problem);
  if (shifts_site_cumulants(problem)) return susceptibility_in_field(series, traits(problem.observable).legs);
  return series;
}

}  // namespace lce::blocks

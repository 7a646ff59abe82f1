#include "generator/expansion/analysis_series.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "generator/expansion/star_route.hpp"
#include "runtime/analysis/series.hpp"
#include "runtime/models/model_request.hpp"
#include "runtime/models/quantity.hpp"
#include "runtime/models/species.hpp"

namespace lce {
namespace {

constexpr int analysis_digits = 40;
constexpr long sweep_bits = 100;

/// chi2 on the small, the large and the infinite lattice, for no model yet.
std::vector<Problem> susceptibilities_on(const Volumes& volumes) {
  std::vector<Problem> problems;
  for (const Lattice* lattice : {&volumes.small, &volumes.large, &volumes.infinite})
    problems.push_back({*lattice, observable_from_name("chi2"), {}, volumes.order});
  return problems;
}

/// The same for `model`, without the last if the large lattice is the infinite one.
std::vector<Problem> volume_problems(const Volumes& volumes, const Model& model) {
  std::vector<Problem> problems = susceptibilities_on(volumes);
  if (is_infinite(volumes.large)) problems.pop_back();
  for (Problem& problem : problems) problem = with_model(problem, model);
  return problems;
}

VolumeSeries as_volume_series(const std::vector<BallSeries>& series) {
  return {series[0], series[1], series.back()};
}

}  // namespace

BallSeries series_to_analyse(const Problem& problem, const Model& model, const DeriveOptions& options,
                             SeriesVariable variable) {
  std::vector<std::string> texts;
  // More digits would make an integral over several fields slow, and lie far below the error of any estimate.
  const int digits = has_field_integral(model, 3) ? default_digits : analysis_digits;
  for (const Coefficient& coefficient : model_series(problem, model, options, variable, digits)) {
    if (coefficient.imaginary && !coefficient.imaginary->value.is_zero())
      throw InputError(complex_series_refusal);
    texts.push_back(coefficient.text);
  }
  return series_of(texts);
}

std::vector<Problem> problems_for_nu(const Problem& problem) {
  std::vector<Problem> problems;
  for (const char* name : {"chi2", "mu2"})
    problems.emplace_back(problem).observable = observable_from_name(name);
  return problems;
}

int order_at_hand(const Volumes& volumes, const Model& model, const DeriveOptions& options) {
  return order_at_hand(susceptibilities_on(volumes), model, options, least_analysis_order,
                       highest_default_order);
}

VolumeSeries volume_series(const Volumes& volumes, const Model& model, const DeriveOptions& options) {
  std::vector<BallSeries> series;
  for (const Problem& problem : volume_problems(volumes, model))
    series.push_back(series_to_analyse(problem, model, options));
  return as_volume_series(series);
}

VolumePair volume_pair(const Volumes& volumes, const Model& model, const DeriveOptions& options) {
  ModelRequest request;
  for (const Expression& formula : model.couplings) {
    Expression program;
    const Quantity coupling = Calculator(model, program).evaluate(formula, "a coupling");
    if (!coupling.number) {
      throw InputError(
          "@(vary): the criterion is calibrated on the lattice, so its couplings cannot vary: "
          "@(set) them, one value at a time");
    }
    request.couplings.formulas.push_back(pruned(program, coupling.node_in(program)));
  }
  const std::string vertices = fmt::format("v2=1,v4={},rest=0", -VolumePair::weak_quartic);
  const std::string origin = "the nearly Gaussian model";
  request.sites.push_back(
      {"", cumulant_measure(parse_settings(vertices, origin), Symbol::Kind::site_cumulant, origin)});
  DeriveOptions for_any_spin = options;
  if (options.engine == Engine::stars) for_any_spin.engine = Engine::fastest;
  return {volume_series(volumes, assemble_model(request), for_any_spin), bonded_dimension(volumes.infinite)};
}

VolumeExpansions::VolumeExpansions(const Volumes& volumes, const Model& model, const DeriveOptions& options) {
  // With a number for N, the series have several times fewer terms.
  Substitutions fixed;
  if (const auto n = model.values.find("N");
      n != model.values.end() && n->second.nodes.back().operation == Operation::number) {
    fixed[components_symbol] = n->second.nodes.back().exact;
  }
  std::vector<Problem> problems = volume_problems(volumes, model);
  for (Problem& problem : problems) problem = on_quickest_route(problem, model, options);
  if (std::ranges::none_of(problems, [&](const Problem& problem) { return needs_program(problem, model); })) {
    for (const Expansion& expansion : derive(problems, options))
      series_.emplace_back(substituted(expansion, fixed));
    return;
  }
  for (const Problem& problem : problems) {
    if (problem.variables.stars) {
      series_.emplace_back(derive(problem, options));
      continue;
    }
    ModelProgram program = model_program(problem, model, SeriesVariable::K, options, ProgramUse::many_points);
    if (program.has_imaginary_part) throw InputError(complex_series_refusal);
    series_.emplace_back(std::move(program), 1);
  }
}

VolumeSeries VolumeExpansions::series(const Model& concrete) const {
  std::vector<BallSeries> series;
  for (const CertifiedSeries& expansion : series_) {
    series.emplace_back();
    for (const Real& coefficient : expansion.coefficients(concrete, sweep_bits))
      series.back().push_back(coefficient.ball(2 * sweep_bits));
  }
  return as_volume_series(series);
}

}  // namespace lce

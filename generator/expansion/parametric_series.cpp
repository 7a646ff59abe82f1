#include "generator/expansion/parametric_series.hpp"

#include <algorithm>
#include <lce/error.hpp>

#include "generator/expansion/analysis_series.hpp"
#include "generator/expansion/star_route.hpp"
#include "runtime/analysis/series.hpp"

namespace lce {
namespace {

constexpr long sweep_bits = 100;

}  // namespace

ParametricSeries::ParametricSeries(std::vector<Problem> problems, const Model& model,
                                   const DeriveOptions& options) {
  // With a number for N, the series have several times fewer terms.
  Substitutions fixed;
  if (const auto n = model.values.find("N");
      n != model.values.end() && n->second.nodes.back().operation == Operation::number) {
    fixed[components_symbol] = n->second.nodes.back().exact;
  }
  if (is_concrete(model) && needs_program(problems.front(), model)) {
    for (const Problem& problem : problems) fixed_.push_back(series_to_analyse(problem, model, options));
    return;
  }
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

std::vector<BallSeries> ParametricSeries::at(const Model& concrete) const {
  std::vector<BallSeries> all = fixed_;
  for (const CertifiedSeries& series : series_) {
    all.emplace_back();
    for (const Real& coefficient : series.coefficients(concrete, sweep_bits)) {
      Ball& term = all.back().emplace_back(coefficient.ball(2 * sweep_bits));
      if (arb_contains_zero(term) != 0) arb_zero(term);
    }
  }
  return all;
}

std::optional<ParametricSeries> ParametricSeries::widened(double share) const {
  if (series_.empty()) return std::nullopt;
  ParametricSeries result;
  for (const CertifiedSeries& series : series_) {
    std::optional<CertifiedSeries> changed = series.with_variance_times(1 + rational_from_double(share));
    if (!changed) return std::nullopt;
    result.series_.push_back(std::move(*changed));
  }
  return result;
}

std::vector<BallSeries> at_signed_coupling(std::vector<BallSeries> all, int sign) {
  for (BallSeries& series : all) series = series_stretched(series, sign, working_bits(series.size()));
  return all;
}

}  // namespace lce

#include <lce/tasks.hpp>

#include <algorithm>
#include <cmath>

#include "generator/tasks/analysis_fields.hpp"
#include "generator/tasks/analysis_input.hpp"
#include "generator/tasks/field_values.hpp"
#include "runtime/analysis/critical_point.hpp"
#include "runtime/analysis/derived.hpp"
#include "runtime/analysis/essential.hpp"
#include "runtime/analysis/resummation/resummation.hpp"
#include "runtime/analysis/shared_roots.hpp"
#include "runtime/analysis/weak_exponent.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

SingularityFit fit_of(const Consensus& consensus) {
  SingularityFit fit{std::nullopt,           std::nullopt,        consensus.reason,
                     consensus.approximants, consensus.defective, {}};
  if (consensus.critical_point) {
    fit.critical_coupling = consensus.critical_point->coupling;
    fit.exponent = consensus.critical_point->exponent;
  }
  for (const auto& [order, point] : consensus.by_order)
    fit.by_order.push_back({order, point.coupling, point.exponent});
  fit.warnings = consensus.warnings;
  return fit;
}

SingularityFit overall_fit(const Analysis& analysis) {
  SingularityFit fit = fit_of(analysis);
  fit.negative_singularity = analysis.negative_singularity;
  return fit;
}

/// The value of K at which `variable` is x: K = 2 kappa, or K = artanh x.
std::optional<Estimate> as_value_of_k(const std::optional<Estimate>& x, const std::string& variable) {
  if (!x || variable == "K") return x;
  if (variable == "kappa") return Estimate{2 * x->value, 2 * x->error};
  if (variable != "tanh" || x->value + x->error >= 1) return std::nullopt;
  return Estimate{std::atanh(x->value), x->error / (1 - x->value * x->value)};
}

/// What the request says about the method.
struct Fitting {
  Bias bias;
  std::vector<Method> methods;
  bool is_essential = false;

  Analysis of(const BallSeries& series) const {
    return is_essential ? analyze_essential(series) : analyze(series, bias, methods);
  }
};

Fitting fitting_from(const AnalyzeRequest& request) {
  Fitting fitting{bias_from(request.critical_coupling, request.correction_exponent),
                  methods_from(request.method),
                  one_of(request.singularity, "singularity", choices("singularity")) == "essential"};
  if (fitting.bias.critical_coupling && !request.against.empty())
    throw InputError("@(critical_coupling) and @(against) contradict each other: a shift needs it free");
  for (const auto& [name, value] : given_fields(request)) {
    const auto for_powers = {"critical_coupling", "correction_exponent", "method", "nu",
                             "mu2_input",         "mu2_coefficients"};
    if (fitting.is_essential && std::ranges::count(for_powers, name) > 0)
      throw InputError(mark_of(name) +
                       " is for a power law, so it does not go with @(singularity=essential)");
  }
  return fitting;
}

/// chi2 of an antiferromagnet has only the weak singularity of the energy at the Neel point, so that point
/// is taken from the susceptibility that diverges there.
void take_ordering(AnalyzeResult& result, const AnalysisInput& input, const Fitting& fitting) {
  if (!input.ordering) return;
  const auto& [wave_vector, series] = *input.ordering;
  const AnalyzeResult::Ordering& ordering = result.ordering.emplace(AnalyzeResult::Ordering{
      overall_fit(fitting.of(series)), wave_vector, static_cast<int>(series.size()) - 1});
  if (!ordering.critical_coupling) return;
  const std::optional<Estimate> exponent =
      fitting.is_essential ? ordering.exponent
                           : weak_exponent_at(input.series, ordering.critical_coupling->value);
  result.critical_coupling = exponent ? ordering.critical_coupling : std::nullopt;
  result.exponent = exponent;
  result.reason = exponent ? "" : "that of chi2 itself is too weak to be seen";
  result.approximants = ordering.approximants;
  result.defective = ordering.defective;
  result.by_order.clear();
  result.amplitude.reset();
  result.methods.clear();
}

void warn_of_spinodal(AnalyzeResult& result, const AnalysisInput& input) {
  if (!result.critical_coupling || result.singularity != "power") return;
  std::optional<Estimate> gamma;
  if (input.is_susceptibility) gamma = result.ordering ? result.ordering->exponent : result.exponent;
  if (input.susceptibility) {
    Resummation chi2(*input.susceptibility);
    if (std::abs(chi2.reach(1) / result.critical_coupling->value - 1) < same_place)
      gamma = {chi2.exponent_at_reach(1), HUGE_VAL};
  }
  if (gamma && may_be_spinodal(*gamma)) {
    result.warnings.push_back(
        spelled("chi2 diverges with an exponent below 1, so this may be the spinodal beyond a first-order "
                "transition; '@(transition:)' looks for that transition"));
  }
}

AnalyzeResult analysis_of(const AnalysisInput& input, const Fitting& fitting) {
  const Analysis analysis = fitting.of(input.series);
  AnalyzeResult result;
  static_cast<SingularityFit&>(result) = overall_fit(analysis);
  result.subject = input.subject;
  result.lattice = input.lattice;
  result.variable = input.variable;
  result.bias = fitting.bias;
  result.singularity = fitting.is_essential ? "essential" : "power";
  result.amplitude = analysis.amplitude;
  for (const Ball& term : input.series) result.coefficients.push_back(midpoint(term));
  for (const MethodResult& method : analysis.methods)
    result.methods.push_back({fit_of(method), method_name(method.method)});
  if (input.squared_length && !fitting.is_essential) {
    // Without a power law in f, an exponent that mu2/chi2 seems to have is not 2 nu.
    const SingularityFit& length = result.squared_length.emplace(
        overall_fit(analysis.no_power_law ? analysis : fitting.of(*input.squared_length)));
    if (result.critical_coupling && length.exponent && !input.ordering) result.nu = halved(*length.exponent);
  }
  take_ordering(result, input, fitting);
  for (const auto& [lattice, terms, is_ordering] : input.against) {
    AnalyzeResult::Against other{overall_fit(fitting.of(terms)), lattice, std::nullopt};
    if (is_ordering != input.ordering.has_value()) {
      other = {{}, lattice, std::nullopt};
      other.reason = "the couplings favour another pattern of order, or none";
    }
    if (result.critical_coupling && other.critical_coupling)
      other.shift = difference(*result.critical_coupling, *other.critical_coupling);
    result.against.push_back(std::move(other));
  }
  warn_of_spinodal(result, input);
  result.critical_K = as_value_of_k(result.critical_coupling, input.variable);
  return result;
}

AnalyzeResult analysis_of(const AnalyzeRequest& request, bool is_susceptibility, const Context& context) {
  return run_request(request, context, [&] {
    const Fitting fitting = fitting_from(request);
    const bool is_given = request.input.is_given() || !request.coefficients.empty();
    AnalysisInput input = is_given ? given_input(request) : derived_input(request);
    input.subject = request.subject.text().value_or(input.subject);
    input.is_susceptibility = input.is_susceptibility || is_susceptibility;
    return analysis_of(input, fitting);
  });
}

}  // namespace

AnalyzeResult analyze(const AnalyzeRequest& request, const Context& context) {
  return analysis_of(request, false, context);
}

AnalyzeResult analyze(const SeriesResult& series, AnalyzeRequest request, const Context& context) {
  run_task(context, [&] { take_series(series, request); });
  return analysis_of(request, series.caption.observable == "chi2", context);
}

}  // namespace lce

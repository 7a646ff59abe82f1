#include <fmt/format.h>
#include <lce/tasks.hpp>

#include <algorithm>
#include <cmath>

#include "generator/expansion/analysis_series.hpp"
#include "generator/tasks/analysis_fields.hpp"
#include "generator/tasks/analysis_input.hpp"
#include "generator/tasks/field_values.hpp"
#include "runtime/analysis/critical_point.hpp"
#include "runtime/analysis/derived.hpp"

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

AnalyzeResult analysis_of(const AnalysisInput& input, const Bias& bias, const std::vector<Method>& methods) {
  const Analysis analysis = analyze(input.series, bias, methods);
  AnalyzeResult result;
  static_cast<SingularityFit&>(result) = overall_fit(analysis);
  result.subject = input.subject;
  result.lattice = input.lattice;
  result.variable = input.variable;
  result.bias = bias;
  for (const Ball& term : input.series) result.coefficients.push_back(midpoint(term));
  result.critical_K = as_value_of_k(result.critical_coupling, input.variable);
  for (const MethodResult& method : analysis.methods)
    result.methods.push_back({fit_of(method), method_name(method.method)});
  if (input.squared_length) {
    // Without a power law in f, an exponent that mu2/chi2 seems to have is not 2 nu.
    const SingularityFit& length = result.squared_length.emplace(
        overall_fit(analysis.no_power_law ? analysis : analyze(*input.squared_length, bias, methods)));
    if (result.critical_coupling && length.exponent) result.nu = halved(*length.exponent);
  }
  for (const auto& [lattice, terms] : input.against) {
    AnalyzeResult::Against other{overall_fit(analyze(terms, bias, methods)), lattice, std::nullopt};
    if (result.critical_coupling && other.critical_coupling)
      other.shift = difference(*result.critical_coupling, *other.critical_coupling);
    result.against.push_back(std::move(other));
  }
  return result;
}

}  // namespace

AnalyzeResult analyze(const AnalyzeRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    const Bias bias = bias_from(request.critical_coupling, request.correction_exponent);
    if (bias.critical_coupling && !request.against.empty())
      throw InputError("@(critical_coupling) and @(against) contradict each other: a shift needs it free");
    const std::vector<Method> methods = methods_from(request.method);
    const bool is_given = request.input.is_given() || !request.coefficients.empty();
    AnalysisInput input = is_given ? given_input(request) : derived_input(request);
    input.subject = request.subject.text().value_or(input.subject);
    return analysis_of(input, bias, methods);
  });
}

AnalyzeResult analyze(const SeriesResult& series, AnalyzeRequest request, const Context& context) {
  const Caption& caption = series.caption;
  run_task(context, [&] {
    if (!request.coefficients.empty()) throw InputError("@(coefficients) contradicts the series: give one");
    if (series.coefficients.empty()) throw InputError("the series has no coefficients");
    const auto is_zero = [](const SeriesResult::Number& part) {
      return part.text == "0" || part.text.starts_with("0e");
    };
    if (!std::ranges::all_of(series.imaginary, is_zero)) throw InputError(complex_series_refusal);
    if (request.variable.text().value_or(caption.variable) != caption.variable)
      throw InputError("@(variable): the series is in " + caption.variable);
  });
  request.variable = caption.variable;
  if (!request.subject.is_given())
    request.subject = fmt::format("{} on {}, {}", caption.observable, caption.lattice, caption.model);
  for (const SeriesResult::Number& coefficient : series.coefficients)
    request.coefficients.emplace_back(coefficient.text);
  return analyze(request, context);
}

}  // namespace lce

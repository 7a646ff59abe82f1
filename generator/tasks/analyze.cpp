#include <fmt/format.h>
#include <lce/tasks.hpp>

#include <algorithm>
#include <cmath>

#include "generator/expansion/analysis_series.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/analysis/critical_point.hpp"
#include "runtime/analysis/derived.hpp"
#include "runtime/analysis/series_file.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

constexpr std::size_t default_given_order = 40;  ///< the time grows like the fifth power of the order

/// The series to analyse, wherever they come from.
struct AnalysisInput {
  std::string subject, lattice, variable;
  BallSeries series;
  std::optional<BallSeries> squared_length;  ///< mu2/chi2
  std::vector<std::pair<std::string, BallSeries>> against;
};

Bias bias_from(const AnalyzeRequest& request) {
  const Bias bias{real_number(request.critical_coupling, "critical_coupling"),
                  real_number(request.correction_exponent, "correction_exponent")};
  blaming("critical_coupling", [&] { check_bias({bias.critical_coupling, std::nullopt}); });
  blaming("correction_exponent", [&] { check_bias(bias); });
  if (bias.critical_coupling && !request.against.empty())
    throw InputError("@(critical_coupling) and @(against) contradict each other: a shift needs it free");
  return bias;
}

std::vector<Method> methods_from(const AnalyzeRequest& request) {
  const std::vector<std::string> names = method_names();
  std::vector<std::string> chosen;
  chosen.reserve(request.method.size());
  for (const Value& method : request.method) chosen.push_back(one_of(method, "method", names).value_or(""));
  std::vector<Method> methods;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (chosen.empty() || std::ranges::count(chosen, names[i]) > 0) methods.push_back(static_cast<Method>(i));
  }
  return methods;
}

/// The first orders of a given series. `where` starts each message.
BallSeries cut_to_order(std::vector<std::string> coefficients, std::optional<long> order,
                        const std::string& where) {
  try {
    if (order && *order >= std::ssize(coefficients)) {
      throw InputError(fmt::format("too few coefficients for @(order={}): the series ends at order {}",
                                   *order, coefficients.size() - 1));
    }
    coefficients.resize(std::min<std::size_t>(coefficients.size(), order.value_or(default_given_order) + 1));
    check_analysis_order(std::ssize(coefficients) - 1);
  } catch (const InputError& error) {
    throw InputError(where + ": " + error.what());
  }
  return series_of(coefficients);
}

/// A series that the user gives, and the variable that it says it is in.
struct GivenSeries {
  std::string name, variable;
  BallSeries terms;
};

std::optional<GivenSeries> given_series(const AnalyzeRequest& request, bool is_mu2) {
  const std::string prefix = is_mu2 ? "mu2_" : "";
  const std::optional<std::string>& path = (is_mu2 ? request.mu2_input : request.input).text();
  const std::vector<Value>& listed = is_mu2 ? request.mu2_coefficients : request.coefficients;
  const std::optional<long> order = whole_number(request.order, "order", 0, greatest_analysis_order);
  const std::string list = mark_of(prefix + "coefficients");
  if (path && !listed.empty())
    throw InputError(mark_of(prefix + "input") + " and " + list + " contradict each other: give one");
  if (path) {
    return blaming(prefix + "input", [&] {
      const SeriesFile file = read_series_file(*path);
      const std::string where = file.last_line > 0 ? place(*path, file.last_line) : *path;
      return GivenSeries{*path, file.variable, cut_to_order(file.coefficients, order, where)};
    });
  }
  if (listed.empty()) return std::nullopt;
  std::vector<std::string> texts;
  texts.reserve(listed.size());
  for (const Value& coefficient : listed) texts.push_back(coefficient.text().value_or(""));
  return GivenSeries{list, "",
                     blaming(prefix + "coefficients", [&] { return cut_to_order(texts, order, list); })};
}

AnalysisInput given_input(const AnalyzeRequest& request) {
  GivenFields for_models = model_and_lattice(request, request);
  if (request.nu) for_models.emplace_back("nu", Value());
  if (!request.against.empty()) for_models.emplace_back("against", Value());
  if (request.observable.is_given()) for_models.emplace_back("observable", Value());
  refuse_beside(request.input.is_given() ? "input" : "coefficients", for_models);

  const GivenSeries given = given_series(request, false).value_or(GivenSeries());
  AnalysisInput input;
  input.subject = request.input.is_given() ? in_quotes(std::filesystem::path(given.name).filename().string())
                                           : "the series";
  input.variable =
      request.variable.is_given() ? variable_name(variable_from(request.variable)) : given.variable;
  if (!given.variable.empty() && given.variable != input.variable) {
    throw InputError(fmt::format("@(variable={}): {} is a series in {}", input.variable, given.name,
                                 in_quotes(given.variable)));
  }
  input.series = given.terms;
  if (const std::optional<GivenSeries> mu2 = given_series(request, true)) {
    if (!mu2->variable.empty() && !input.variable.empty() && mu2->variable != input.variable) {
      throw InputError(
          fmt::format("@(mu2_input): {} and {} are series in different variables", given.name, mu2->name));
    }
    input.squared_length = squared_correlation_length(input.series, mu2->terms);
  }
  return input;
}

AnalysisInput derived_input(const AnalyzeRequest& request) {
  if (request.mu2_input.is_given())
    throw InputError("@(mu2_input) goes with @(input); for a model, give @(nu)");
  if (!request.mu2_coefficients.empty())
    throw InputError("@(mu2_coefficients) goes with @(coefficients); for a model, give @(nu)");
  const Model model = model_from(request);
  require_concrete(model);
  const Problem problem = problem_from(request, variables_of(model), default_task_order);
  blaming("order", [&] { check_analysis_order(problem.order); });
  std::vector<Lattice> others;
  others.reserve(request.against.size());
  for (const Value& extent : request.against)
    others.push_back(lattice_against(request, extent.text().value_or("")));
  const SeriesVariable variable = variable_from(request.variable);
  const DeriveOptions options = derive_options_from(request);
  const auto series_on = [&](const Lattice& lattice, const Observable& observable) {
    return series_to_analyse({lattice, observable, problem.variables, problem.order}, model, options,
                             variable);
  };

  AnalysisInput input;
  input.lattice = problem.lattice.name;
  input.subject =
      fmt::format("{} on {}, {}", observable_name(problem.observable), input.lattice, describe(model));
  input.variable = variable_name(variable);
  const Observable second_moment = observable_from_name("mu2");
  if (request.nu || problem.observable == second_moment) {
    const BallSeries mu2 = series_on(problem.lattice, second_moment);
    input.squared_length =
        squared_correlation_length(series_on(problem.lattice, observable_from_name("chi2")), mu2);
  }
  input.series = series_on(problem.lattice, problem.observable);
  for (const Lattice& other : others)
    input.against.emplace_back(other.name, series_on(other, problem.observable));
  return input;
}

SingularityFit fit_of(const Consensus& consensus) {
  SingularityFit fit{std::nullopt,           std::nullopt,        consensus.reason,
                     consensus.approximants, consensus.defective, {}};
  if (consensus.critical_point) {
    fit.critical_coupling = consensus.critical_point->coupling;
    fit.exponent = consensus.critical_point->exponent;
  }
  for (const auto& [order, point] : consensus.by_order)
    fit.by_order.push_back({order, point.coupling, point.exponent});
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
  static_cast<SingularityFit&>(result) = fit_of(analysis);
  result.subject = input.subject;
  result.lattice = input.lattice;
  result.variable = input.variable;
  result.bias = bias;
  for (const Ball& term : input.series) result.coefficients.push_back(midpoint(term));
  result.critical_K = as_value_of_k(result.critical_coupling, input.variable);
  for (const MethodResult& method : analysis.methods)
    result.methods.push_back({fit_of(method), method_name(method.method)});
  if (input.squared_length) {
    const SingularityFit& length =
        result.squared_length.emplace(fit_of(analyze(*input.squared_length, bias, methods)));
    if (length.exponent) result.nu = halved(*length.exponent);
  }
  for (const auto& [lattice, terms] : input.against) {
    AnalyzeResult::Against other{fit_of(analyze(terms, bias, methods)), lattice, std::nullopt};
    if (result.critical_coupling && other.critical_coupling)
      other.shift = difference(*result.critical_coupling, *other.critical_coupling);
    result.against.push_back(std::move(other));
  }
  return result;
}

}  // namespace

AnalyzeResult analyze(const AnalyzeRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    const Bias bias = bias_from(request);
    const std::vector<Method> methods = methods_from(request);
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

#include <fmt/format.h>

#include <algorithm>

#include "generator/tasks/analysis_input.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/analysis/derived.hpp"
#include "runtime/analysis/series_file.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

constexpr std::size_t default_given_order = 40;  ///< the time grows like the fifth power of the order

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

}  // namespace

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

}  // namespace lce

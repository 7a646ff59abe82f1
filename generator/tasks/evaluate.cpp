#include <fmt/format.h>
#include <lce/tasks.hpp>

#include <algorithm>
#include <cmath>

#include "generator/expansion/analysis_series.hpp"
#include "generator/expansion/ordering.hpp"
#include "generator/tasks/analysis_input.hpp"
#include "generator/tasks/coupling_fields.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/analysis/derived.hpp"
#include "runtime/analysis/resummation/resummation.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

constexpr std::size_t most_evaluated_points = 100'000;
constexpr int least_evaluated_order = 2;
constexpr double widest_value = 0.1;  ///< the relative error past which no value is given
/// The first-order transitions whose spinodal a series still shows lie within this share of it.
constexpr double metastable_share = 0.85;

struct EvaluatedSeries : AnalysisInput {
  bool has_mirror = false;  ///< whether the model at -K is that at K with one sublattice turned over
  bool is_zero = false;     ///< by symmetry, at every K
};

/// The fields that say which series to read.
AnalyzeRequest series_request(const EvaluateRequest& request) {
  AnalyzeRequest reading;
  static_cast<ModelFields&>(reading) = request;
  static_cast<ProblemFields&>(reading) = request;
  reading.variable = request.variable;
  reading.input = request.input;
  reading.coefficients = request.coefficients;
  reading.subject = request.subject;
  reading.shape = request.shape;
  reading.column = request.column;
  return reading;
}

void refuse_transmissivity(const std::string& variable) {
  if (variable == "t")
    throw InputError(
        "@(variable=t) is no function of K alone; for links that are 0 or +-1, @(variable=tanh) is the same");
}

EvaluatedSeries series_of_model(const EvaluateRequest& request) {
  if (request.shape.is_given() || request.column.is_given())
    throw InputError("@(shape) and @(column) say how to read a file, so they go with @(input)");
  const Model model = model_from(request);
  require_concrete(model);
  Problem problem = problem_from(request, model, default_task_order);
  const SeriesVariable variable = variable_from(request.variable);
  refuse_transmissivity(variable_name(variable));
  const DeriveOptions options = derive_options_from(request);
  if (problem.order < least_evaluated_order)
    throw InputError(fmt::format("@(order): an error needs at least order {}", least_evaluated_order));
  if (!request.order.is_given())
    problem.order =
        order_at_hand({problem}, model, options, least_evaluated_order, highest_default_order, variable);

  EvaluatedSeries input;
  input.subject =
      fmt::format("{} on {}, {}", observable_text(problem.observable), problem.lattice.name, describe(model));
  input.variable = variable_name(variable);
  input.series = series_to_analyse(problem, model, options, variable);
  input.is_susceptibility = problem.observable == observable_from_name("chi2");
  if (!input.is_susceptibility)
    input.susceptibility = quick_susceptibility(problem, model, options, variable);
  input.is_zero = traits(problem.observable).legs % 2 == 1 && has_even_spins(model);
  input.has_mirror = has_mirror_image(problem.lattice, model);
  return input;
}

/// From K to the variable of the series, and back.
struct VariableMap {
  std::string variable;

  double of(double coupling) const {
    return variable == "tanh" ? std::tanh(coupling) : variable == "kappa" ? coupling / 2 : coupling;
  }
  double coupling_at(double x) const {
    return variable == "tanh" ? std::atanh(x) : variable == "kappa" ? 2 * x : x;
  }
};

/// Lowers the reach of `function` to that of chi2, and gives the side on which that may be a spinodal, or 0.
int heed_susceptibility(Resummation& function, const EvaluatedSeries& input) {
  if (!input.is_susceptibility && !input.susceptibility) return 0;
  std::optional<Resummation> other;
  Resummation& chi2 = input.susceptibility ? other.emplace(*input.susceptibility) : function;
  std::array<double, 2> reach = {chi2.reach(-1), chi2.reach(1)};
  const std::array<double, 2> exponent = {chi2.exponent_at_reach(-1), chi2.exponent_at_reach(1)};
  // Of two mirror images, the stronger singularity is located far better.
  const std::size_t stronger =
      !std::isfinite(reach[1]) || (std::isfinite(reach[0]) && exponent[0] > exponent[1]) ? 0 : 1;
  if (input.has_mirror) reach.fill(reach.at(stronger));
  function.limit(-1, reach[0]);
  function.limit(1, reach[1]);
  if (!std::isfinite(reach.at(stronger)) || !may_be_spinodal({exponent.at(stronger), HUGE_VAL})) return 0;
  return stronger == 0 ? -1 : 1;
}

EvaluateResult::Point value_at(Resummation& function, const CouplingPoint& point, const VariableMap& map) {
  EvaluateResult::Point result{point.coupling, point.temperature, NAN, NAN, ""};
  const double x = map.of(point.coupling);
  const int direction = x < 0 ? -1 : 1;
  const double reach = function.reach(direction);
  const std::optional<Estimate> value = function.at(x);
  // Next to a zero of the function, the error is judged by its size further in.
  const auto size = [&] {
    return std::max(std::abs(value->value), std::abs(function.at(x / 2).value_or(Estimate()).value));
  };
  if (value && value->error <= widest_value * size()) {
    result.value = value->value;
    result.error = value->error;
  } else if (std::abs(x) > 0.9 * reach && std::isfinite(map.coupling_at(reach))) {
    result.reason =
        fmt::format("{} the singularity near K = {:.4g}", std::abs(x) < reach ? "too close to" : "past",
                    direction * map.coupling_at(reach));
  } else {
    result.reason = "the series does not fix it to 10%";
  }
  return result;
}

EvaluateResult evaluation_of(const EvaluateRequest& request, bool is_susceptibility, const Context& context) {
  return run_request(request, context, [&] {
    const std::vector<CouplingPoint> points = coupling_points(request.K, request.T, most_evaluated_points);
    const bool is_given = request.input.is_given() || !request.coefficients.empty();
    EvaluatedSeries input =
        is_given ? EvaluatedSeries{given_input(series_request(request))} : series_of_model(request);
    input.is_susceptibility = input.is_susceptibility || is_susceptibility;
    refuse_transmissivity(input.variable);
    const VariableMap map{input.variable.empty() ? "K" : input.variable};
    EvaluateResult result{request.subject.text().value_or(input.subject),
                          map.variable,
                          static_cast<int>(input.series.size()) - 1,
                          request.T.is_given(),
                          {},
                          {}};

    Resummation function(input.series);
    const int spinodal_side = heed_susceptibility(function, input);
    const bool vanishes =
        std::ranges::all_of(input.series, [](const Ball& term) { return arb_is_zero(term); });
    bool may_be_metastable = false;
    for (const CouplingPoint& point : points) {
      check_cancelled();
      EvaluateResult::Point& row = result.values.emplace_back(value_at(function, point, map));
      if (vanishes) row.reason = "all known coefficients are 0";
      const double x = map.of(point.coupling);
      if (input.is_zero && std::abs(x) < function.reach(x < 0 ? -1 : 1))
        row = {point.coupling, point.temperature, 0, 0, ""};
      const double towards = input.has_mirror ? std::abs(spinodal_side * x) : spinodal_side * x;
      if (row.reason.empty() && towards > metastable_share * function.reach(spinodal_side))
        may_be_metastable = true;
    }
    if (may_be_metastable) {
      result.warnings.push_back(spelled(
          "chi2 diverges with an exponent below 1, as at a spinodal. Past a first-order transition before "
          "it, these values are those of the metastable phase; '@(transition:)' looks for that transition"));
    }
    return result;
  });
}

}  // namespace

EvaluateResult evaluate(const EvaluateRequest& request, const Context& context) {
  return evaluation_of(request, false, context);
}

EvaluateResult evaluate(const SeriesResult& series, EvaluateRequest request, const Context& context) {
  AnalyzeRequest reading = series_request(request);
  run_task(context, [&] { take_series(series, reading); });
  request.variable = reading.variable;
  request.subject = reading.subject;
  request.coefficients = reading.coefficients;
  return evaluation_of(request, series.caption.observable == "chi2", context);
}

}  // namespace lce

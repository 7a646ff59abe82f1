#include "runtime/analysis/critical_point.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "lce/error.hpp"
#include "runtime/analysis/consensus.hpp"

namespace lce {
namespace {

constexpr int orders_used = 8;
constexpr int least_reduced_order = 6;
/// Past this order, spurious roots can crowd around a confluent singularity and spoil every approximant.
constexpr int crowded_order = 20;
constexpr double usual_theta = 0.5;  ///< near its value for all O(N) models in three dimensions

bool is_differential(Method method) {
  return method == Method::first_order || method == Method::second_order;
}

void append(std::vector<Approximant>& all, const std::vector<Approximant>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

/// Unbiased first-order approximants locate the singularity for every method: they allow for a background.
std::optional<CriticalPoint> locate(const ReducedSeries& series) {
  std::vector<Approximant> last = approximants(Method::first_order, series, series.order(), {}, {});
  append(last, approximants(Method::first_order, series, series.order() - 1, {}, {}));
  return common_singularity(last, series);
}

/// `bias` without the conditions that would make the equations singular because they hold anyway: all of them
/// if the unbiased approximants are exact, and a correction with exponent 1, which is analytic.
Bias useful_bias(Bias bias, const CriticalPoint& unbiased) {
  if (unbiased.coupling.error < 1e-12 && unbiased.exponent.error < 1e-10) return {};
  if (bias.correction_exponent && std::abs(*bias.correction_exponent - 1) < 0.01)
    bias.correction_exponent.reset();
  return bias;
}

Analysis no_singularity(std::string reason) {
  Analysis result;
  result.reason = std::move(reason);
  return result;
}

void pin_coupling(Consensus& result, const Bias& bias) {
  if (result.critical_point && bias.critical_coupling)
    result.critical_point->coupling = {*bias.critical_coupling, 0};
}

}  // namespace

std::vector<std::string> method_names() {
  return {"ratio", "pade", "dlog-pade", "first-order", "second-order"};
}

std::string method_name(Method method) {
  return method_names().at(static_cast<std::size_t>(method));
}

std::vector<Method> differential_methods() {
  return {Method::first_order, Method::second_order};
}

void check_bias(const Bias& bias) {
  if (bias.critical_coupling && !(*bias.critical_coupling > 0 && std::isfinite(*bias.critical_coupling))) {
    throw InputError(
        fmt::format("the critical coupling must be positive, but it is {}", *bias.critical_coupling));
  }
  if (bias.correction_exponent && !(*bias.correction_exponent > 0 && *bias.correction_exponent < 2)) {
    throw InputError(fmt::format("the correction exponent must lie between 0 and 2, but it is {}",
                                 *bias.correction_exponent));
  }
}

std::optional<double> rough_critical_coupling(const BallSeries& coefficients) {
  const ReducedSeries series = reduced(coefficients);
  const std::optional<CriticalPoint> located =
      series.order() < least_reduced_order ? std::nullopt : locate(series);
  return located ? std::optional(series.to_original(located->coupling.value)) : std::nullopt;
}

Analysis analyze(const BallSeries& coefficients, const Bias& known, const std::vector<Method>& methods) {
  check_analysis_order(std::ssize(coefficients) - 1);
  check_bias(known);
  const ReducedSeries series = reduced(coefficients);
  if (series.order() < least_reduced_order)
    return no_singularity("too few of its coefficients differ from zero");
  const std::optional<CriticalPoint> located = locate(series);
  if (!located) return no_singularity("the approximants agree on no singular point on the positive axis");
  const double near = series.to_original(located->coupling.value);
  if (known.critical_coupling && std::abs(*known.critical_coupling / near - 1) > 0.1) {
    return no_singularity(fmt::format("the series is singular near {:.3g}, and not at the given {}", near,
                                      *known.critical_coupling));
  }
  const Bias bias = useful_bias(known, *located);
  Bias reduced_bias = bias;
  if (bias.critical_coupling) reduced_bias.critical_coupling = series.from_original(*bias.critical_coupling);
  const Singularity guess{reduced_bias.critical_coupling.value_or(located->coupling.value),
                          located->exponent.value};
  const double theta =
      known.correction_exponent ? std::min(1.0, 2 * *known.correction_exponent) : usual_theta;

  const bool any_differential = std::ranges::any_of(methods, is_differential);
  std::vector<Approximant> pool;
  std::vector<MethodResult> results;
  for (const Method method : methods) {
    std::vector<Approximant> own;
    const int lowest =
        std::max({least_reduced_order - 2, series.order() / 2, series.order() - orders_used + 1});
    for (int order = lowest; order <= series.order(); ++order) {
      append(own, approximants(method, series, order, reduced_bias, guess));
    }
    results.push_back({consensus(own, series, guess.place, theta), method});
    pin_coupling(results.back(), bias);
    if (is_differential(method) || !any_differential) append(pool, own);
  }
  Analysis result{consensus(pool, series, guess.place, theta), std::move(results)};
  if (!result.critical_point && 2 * result.defective > result.approximants &&
      series.order() > crowded_order) {
    return analyze(
        {coefficients.begin(), coefficients.begin() + series.original_order(series.order() * 4 / 5) + 1},
        known, methods);
  }
  pin_coupling(result, bias);
  return result;
}

SeriesAnalysis analyze_series(const std::vector<double>& coefficients, const Bias& bias) {
  return analyze(series_of(coefficients), bias);
}

SeriesAnalysis analyze_series(const std::vector<std::string>& coefficients, const Bias& bias) {
  return analyze(series_of(coefficients), bias);
}

}  // namespace lce

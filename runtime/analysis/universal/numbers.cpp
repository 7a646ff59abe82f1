#include "runtime/analysis/universal/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/analysis/consensus.hpp"
#include "runtime/analysis/critical_value.hpp"
#include "runtime/analysis/derived.hpp"
#include "runtime/analysis/statistics.hpp"
#include "runtime/system/parallel.hpp"

namespace lce {
namespace {

using Number = std::optional<Estimate> UniversalNumbers::*;
constexpr std::array<Number, 7> all_numbers = {
    &UniversalNumbers::coupling, &UniversalNumbers::gamma, &UniversalNumbers::nu, &UniversalNumbers::eta,
    &UniversalNumbers::g4,       &UniversalNumbers::r6,    &UniversalNumbers::r8};

/// A series that stays finite at K_c, where `factor` times its value is `number`.
struct FiniteSeries {
  Number number;
  BallSeries terms;
  double coupling_power = 0;  ///< the factor is K_c to this power
};

std::vector<FiniteSeries> coupling_series(const ScalingSeries& series, int dimension) {
  const long bits = working_bits(series.chi2.size());
  const auto times = [&](const BallSeries& first, const BallSeries& second) {
    return series_product(first, second, static_cast<int>(std::min(first.size(), second.size())), bits);
  };
  const auto over = [&](const BallSeries& first, const BallSeries& second) {
    return series_quotient(first, second, static_cast<int>(std::min(first.size(), second.size())), bits);
  };
  const BallSeries length = series_times(series.length(), ball_of(0.5 / dimension), bits);
  if (!(midpoint(length[0]) > 0) || midpoint(series.chi4[0]) == 0) return {};
  const BallSeries volume = series_power(length, dimension / 2.0, static_cast<int>(length.size()), bits);
  const BallSeries ratio = over(series.chi2, series.chi4);
  std::vector<FiniteSeries> all = {
      {&UniversalNumbers::g4,
       series_times(over(series.chi4, times(times(series.chi2, series.chi2), volume)), Ball(-1), bits),
       -dimension / 2.0}};
  if (series.chi6.empty()) return all;
  const auto constant = [&](long value) {
    BallSeries terms(series.chi2.size());
    terms[0] = Ball(value);
    return terms;
  };
  const BallSeries sixth = times(over(series.chi6, series.chi4), ratio);
  all.push_back({&UniversalNumbers::r6, series_sum(constant(10), -1, sixth, bits)});
  if (series.chi8.empty()) return all;
  const BallSeries eighth = times(over(series.chi8, series.chi4), times(ratio, ratio));
  all.push_back(
      {&UniversalNumbers::r8, series_sum(series_sum(constant(280), -56, sixth, bits), 1, eighth, bits)});
  return all;
}

/// `values_at` is one of the methods of critical_value.hpp.
template <class Method>
std::optional<Estimate> critical_value(const FiniteSeries& finite, double coupling, const Method& values_at) {
  const ReducedSeries series = reduced(finite.terms);
  if (series.order() < least_analysis_order) return std::nullopt;
  const double place = series.from_original(coupling);
  const std::vector<double> last = values_at(series, place),
                            earlier = values_at(truncated(series, series.order() - 2), place);
  if (last.size() < 3 || earlier.empty()) return std::nullopt;
  const double factor = series.factor * std::pow(coupling, series.first + finite.coupling_power);
  const auto [value, error] = settling_estimate(last, earlier);
  return Estimate{factor * value, std::abs(factor) * error};
}

std::optional<Estimate> mapped_value(const FiniteSeries& finite, double coupling, double theta) {
  return critical_value(finite, coupling, [&](const ReducedSeries& series, double place) {
    return values_by_mapped_pade(series, place, theta);
  });
}

/// The middle one of the methods, or the sharper of two. Its error reaches each other method, and the far end
/// of the bar of one that misses it. A method that is five times as uncertain as the next says nothing.
std::optional<Estimate> across_methods(const std::vector<std::optional<Estimate>>& methods) {
  std::vector<Estimate> found;
  for (const std::optional<Estimate>& method : methods) {
    if (method) found.push_back(*method);
  }
  if (found.size() < 2) return std::nullopt;
  std::ranges::sort(found, {}, &Estimate::error);
  if (found.size() == 3 && found[2].error > 5 * found[1].error &&
      std::abs(found[2].value - found[1].value) < 2 * found[2].error &&
      found[2].error > 0.02 * std::abs(found[2].value))
    found.pop_back();
  if (found.size() == 3) std::ranges::sort(found, {}, &Estimate::value);
  Estimate result = found[found.size() == 3 ? 1 : 0];
  for (const auto [value, error] : found) {
    const double distance = std::abs(value - result.value);
    result.error = std::max(result.error, distance > error ? distance + error : distance);
  }
  return result;
}

std::optional<CriticalPoint> median_near(const BallSeries& terms, double coupling, bool is_biased) {
  const ReducedSeries series = reduced(terms);
  const double place = series.from_original(coupling);
  return differential_median(series, {place, {}, 0, false, {}},
                             {is_biased ? std::optional(place) : std::nullopt, std::nullopt});
}

/// For a model that is taken to have no leading correction.
UniversalNumbers numbers_without_correction(const ScalingSeries& series, const ScalingContext& context) {
  const std::vector<EffectiveFit> fits = effective_fits(series, context);
  if (fits.empty()) return {};
  const auto by_ratios = [&](const auto& quantity) {
    std::vector<double> values(fits.size());
    std::ranges::transform(fits, values.begin(), quantity);
    return Estimate{values.front(), std::abs(values.front() - median(values)) + scatter(values)};
  };
  const auto eta_of = [](double gamma, double two_nu) { return 2 - 2 * gamma / two_nu; };
  Estimate coupling = by_ratios([](const EffectiveFit& fit) { return fit.coupling; });
  Estimate gamma = by_ratios([](const EffectiveFit& fit) { return fit.gamma; });
  Estimate nu = by_ratios([](const EffectiveFit& fit) { return fit.two_nu / 2; });
  Estimate eta = by_ratios([&](const EffectiveFit& fit) { return eta_of(fit.gamma, fit.two_nu); });

  const auto free = median_near(series.chi2, coupling.value, false),
             own = median_near(series.chi2, coupling.value, true),
             length = median_near(series.length(), coupling.value, true);
  if (!free || !own || !length) return {};
  const auto reach = [](Estimate& estimate, double other) {
    estimate.error = std::max(estimate.error, std::abs(other - estimate.value));
  };
  reach(coupling, free->coupling.value);
  reach(gamma, free->exponent.value);
  reach(nu, length->exponent.value / 2 + (free->exponent.value - own->exponent.value) / 2);
  reach(eta, eta_of(own->exponent.value, length->exponent.value));
  UniversalNumbers numbers{coupling, gamma, nu, eta, {}, {}, {}};
  for (const FiniteSeries& finite : coupling_series(series, context.dimension)) {
    numbers.*finite.number =
        across_methods({critical_value(finite, coupling.value, values_by_pade),
                        critical_value(finite, coupling.value, values_by_equation),
                        mapped_value(finite, coupling.value, context.corrections.theta.value)});
  }
  return numbers;
}

/// A coupling is left out if it is not even known to within its own size, or to 1.
UniversalNumbers without_vague(UniversalNumbers numbers) {
  for (const Number number : all_numbers) {
    std::optional<Estimate>& estimate = numbers.*number;
    if (estimate && !(estimate->error < std::max(1.0, std::abs(estimate->value) / 2))) estimate.reset();
  }
  return numbers;
}

}  // namespace

UniversalNumbers numbers_at_improved(const ScalingFamily& family, const Estimate& improved, double low,
                                     double high, const ScalingContext& context) {
  const std::array<double, 3> values = {improved.value, std::max(low, improved.value - improved.error),
                                        std::min(high, improved.value + improved.error)};
  std::array<UniversalNumbers, 3> numbers;
  parallel_for(values.size(), task_thread_count(), [&](std::size_t i, int) {
    numbers.at(i) = numbers_without_correction(family(values.at(i)), context);
  });
  for (const Number number : all_numbers) {
    std::optional<Estimate>& central = numbers[0].*number;
    std::optional<double> change;
    for (const std::size_t side : {1, 2}) {
      const std::optional<Estimate>& other = numbers.at(side).*number;
      const double share = std::abs(values.at(side) - improved.value) / improved.error;
      if (central && other && share > 0.2)
        change = std::max(change.value_or(0), std::abs(other->value - central->value) / share);
    }
    if (central && change) central->error += *change;
    if (!change) central.reset();
  }
  return without_vague(numbers[0]);
}

Bias known_corrections(const ScalingContext& context) {
  const double theta = context.corrections.theta.value;
  return {std::nullopt, context.dimension == 2 && theta >= 1 ? std::optional(1.0) : std::nullopt};
}

UniversalNumbers numbers_with_corrections(const ScalingSeries& series, const CriticalPoint& point,
                                          const ScalingContext& context) {
  UniversalNumbers numbers{point.coupling, point.exponent, {}, {}, {}, {}, {}};
  if (const std::optional<CriticalPoint> length =
          analyze(series.length(), known_corrections(context)).critical_point) {
    const Estimate nu = numbers.nu.emplace(halved(length->exponent));
    const double ratio = point.exponent.value / nu.value;
    numbers.eta = {2 - ratio, (point.exponent.error + ratio * nu.error) / nu.value};
  }
  const auto [coupling, coupling_error] = point.coupling;
  const auto [theta, theta_error] = context.corrections.theta;
  for (const FiniteSeries& finite : coupling_series(series, context.dimension)) {
    // A theta of 1 or more leaves the function smooth enough for plain Padé approximants.
    const auto value_for = [&](double place, double exponent) {
      return mapped_value(finite, place, std::min(1.0, exponent));
    };
    std::optional<Estimate> central = value_for(coupling, theta);
    const auto shifted = {value_for(coupling + coupling_error, theta),
                          value_for(coupling, theta + theta_error)};
    if (!central || !std::ranges::all_of(shifted, [](const auto& other) { return other.has_value(); }))
      continue;
    central->error *= 2;
    // Plain Padé approximants agree among themselves on a value that misses a weak singularity.
    if (theta >= 1) {
      const std::optional<Estimate> other = critical_value(finite, coupling, values_by_equation);
      if (!other) continue;
      central->error += std::abs(other->value - central->value) + other->error;
    }
    for (const std::optional<Estimate>& other : shifted)
      central->error += std::abs(other.value_or(*central).value - central->value);
    numbers.*finite.number = central;
  }
  return without_vague(numbers);
}

}  // namespace lce

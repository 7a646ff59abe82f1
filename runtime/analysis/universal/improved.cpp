#include "runtime/analysis/universal/improved.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/system/parallel.hpp"

namespace lce {
namespace {

/// The lines go through models whose effective gamma is this far from the improved one. Further out, the
/// square of the correction bends them.
constexpr double gamma_span = 0.002;
constexpr int refinements = 8;
constexpr double widest_improved_gamma = 0.02;
/// A coarse range is filled in up to so many values before the search gives up.
constexpr std::size_t finest_search = 32;
/// The Ising model on sc has 0.02, and a Gaussian or tricritical point 1/2.
constexpr double widest_hyperscaling_gap = 0.06;
/// The four measures share one series, so their errors are not independent.
constexpr double correlation_factor = 1.2;

struct Probe {
  double value = 0;
  ScalingSeries series;
  CorrectionSignals signals;
};

/// The value at which the line through two probes has this effective gamma.
double value_for(double gamma, const Probe& first, const Probe& second) {
  return std::lerp(first.value, second.value,
                   (gamma - first.signals.gamma) / (second.signals.gamma - first.signals.gamma));
}

std::vector<std::optional<Probe>> probes_at(const std::vector<double>& values, const ScalingFamily& family,
                                            const ScalingContext& context) {
  std::vector<std::optional<Probe>> probes(values.size());
  parallel_for(values.size(), task_thread_count(), [&](std::size_t i, int) {
    ScalingSeries series = family(values[i]);
    if (const auto signals = correction_signals(series, context))
      probes[i] = {values[i], std::move(series), *signals};
  });
  return probes;
}

/// How far `gamma` moves if theta or alpha is at the end of its error bar.
double assumption_error(double gamma, const std::vector<Probe>& probes, const ScalingContext& context) {
  double error = 0;
  for (const auto exponent : {&CorrectionExponents::theta, &CorrectionExponents::alpha}) {
    ScalingContext other = context;
    (other.corrections.*exponent).value += (other.corrections.*exponent).error;
    std::vector<CorrectionSignals> signals;
    signals.reserve(probes.size());
    for (const Probe& probe : probes)
      signals.push_back(correction_signals(probe.series, other).value_or(probe.signals));
    error += std::abs(improved_gamma(signals).value_or(Estimate{gamma, 0}).value - gamma);
  }
  return error;
}

/// Centres three probes on the zero, from a start at `centre` with the slope dvalue/dgamma.
std::optional<Estimate> refined(double centre, double slope, const ScalingFamily& family,
                                const std::vector<double>& values, const ScalingContext& context) {
  const double low = values.front(), high = values.back();
  for (int round = 0; round < refinements; ++round) {
    const double step = std::min(std::abs(slope) * gamma_span, (high - low) / 2);
    const double from = std::clamp(centre - step, low, high), to = std::clamp(centre + step, low, high);
    std::vector<Probe> probes;
    for (std::optional<Probe>& probe : probes_at({from, centre, to}, family, context)) {
      if (!probe) return std::nullopt;
      probes.push_back(std::move(*probe));
    }
    const auto gamma = improved_gamma({probes[0].signals, probes[1].signals, probes[2].signals});
    if (!gamma) return std::nullopt;
    slope = (to - from) / (probes[2].signals.gamma - probes[0].signals.gamma);
    const double move = slope * (gamma->value - probes[1].signals.gamma);
    if (!std::isfinite(move)) return std::nullopt;
    const bool is_inside = centre + move >= low && centre + move <= high;
    const bool has_span = std::abs(probes[2].signals.gamma - probes[0].signals.gamma) < 4 * gamma_span;
    if (std::abs(move) < 0.03 * step && is_inside && has_span) {
      const auto is_near = [](const Probe& probe) { return is_near_fixed_point(probe.signals); };
      if (!std::ranges::all_of(probes, is_near) || gamma->error > widest_improved_gamma) return std::nullopt;
      const double error =
          correlation_factor * gamma->error + assumption_error(gamma->value, probes, context);
      return Estimate{centre + move, std::abs(slope) * error};
    }
    if (!is_inside && (centre == low || centre == high)) return std::nullopt;
    centre = std::clamp(centre + move, low, high);
  }
  return std::nullopt;
}

std::optional<Estimate> improved_among(const std::vector<double>& values,
                                       const std::vector<std::optional<Probe>>& probes,
                                       const ScalingFamily& family, const ScalingContext& context) {
  // Each pair of neighbours predicts the zero. The best start is the one that need extrapolate least.
  struct Start {
    double doubt, centre, slope;
  };
  std::vector<Start> starts;
  for (std::size_t i = 0; i + 1 < probes.size(); ++i) {
    const std::optional<Probe>&first = probes[i], &second = probes[i + 1];
    if (!first || !second || !(is_near_fixed_point(first->signals) || is_near_fixed_point(second->signals)))
      continue;
    const std::optional<Estimate> gamma = improved_gamma({first->signals, second->signals});
    if (!gamma) continue;
    const auto distance = [&](const Probe& probe) {
      return std::abs(probe.signals.gamma - gamma->value) +
             std::abs(probe.signals.hyperscaling().value_or(Estimate{1, 0}).value);
    };
    starts.push_back({std::min(distance(*first), distance(*second)) + gamma->error,
                      std::clamp(value_for(gamma->value, *first, *second), first->value, second->value),
                      (second->value - first->value) / (second->signals.gamma - first->signals.gamma)});
  }
  std::ranges::stable_sort(starts, {}, &Start::doubt);
  for (std::size_t i = 0; i < std::min<std::size_t>(starts.size(), 2); ++i) {
    if (const auto improved = refined(starts[i].centre, starts[i].slope, family, values, context))
      return improved;
  }
  return std::nullopt;
}

/// `inner` is shorter by one.
template <class Item>
std::vector<Item> interleaved(std::vector<Item> outer, std::vector<Item> inner) {
  std::vector<Item> all(outer.size() + inner.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = std::move((i % 2 == 0 ? outer : inner)[i / 2]);
  return all;
}

/// Puts one more value between each two, with its probe: their geometric mean if they have one sign and are
/// far apart.
void fill_in(std::vector<double>& values, std::vector<std::optional<Probe>>& probes,
             const ScalingFamily& family, const ScalingContext& context) {
  std::vector<double> middles;
  for (std::size_t i = 1; i < values.size(); ++i) {
    const double low = values[i - 1], high = values[i], ratio = high / low;
    const bool is_wide = low != 0 && ratio > 0 && (ratio > 4 || ratio < 0.25);
    middles.push_back(is_wide ? low * std::sqrt(ratio) : (low + high) / 2);
  }
  probes = interleaved(std::move(probes), probes_at(middles, family, context));
  values = interleaved(std::move(values), std::move(middles));
}

}  // namespace

bool is_near_fixed_point(const CorrectionSignals& signals) {
  const std::optional<Estimate>& gap = signals.hyperscaling();
  return gap && std::abs(gap->value) < widest_hyperscaling_gap;
}

ImprovedSearch find_improved(const ScalingFamily& family, std::vector<double> values,
                             const ScalingContext& context) {
  std::ranges::sort(values);
  std::vector<std::optional<Probe>> probes = probes_at(values, family, context);
  ImprovedSearch search{values, {}, std::nullopt};
  for (const std::optional<Probe>& probe : probes)
    search.signals.push_back(probe ? std::optional(probe->signals) : std::nullopt);
  if (context.dimension != 3) return search;
  search.improved = improved_among(values, probes, family, context);
  while (!search.improved && 2 * values.size() <= finest_search + 2) {
    fill_in(values, probes, family, context);
    search.improved = improved_among(values, probes, family, context);
  }
  return search;
}

}  // namespace lce

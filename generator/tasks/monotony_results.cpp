#include "generator/tasks/monotony_results.hpp"

#include <algorithm>
#include <cmath>

namespace lce {
namespace {

std::vector<MonotonyResult::Objection> objection_results(const std::vector<Objection>& objections) {
  std::vector<MonotonyResult::Objection> results;
  results.reserve(objections.size());
  for (const auto& [cause, evidence] : objections) results.push_back({cause_name(cause), evidence});
  return results;
}

MonotonyResult::Comparison comparison_result(const Comparison& comparison, const Peak& small,
                                             const Peak& large) {
  MonotonyResult::Comparison result{comparison.small_size,
                                    comparison.large_size,
                                    comparison.nearest,
                                    comparison.farthest,
                                    {},
                                    {},
                                    objection_results(comparison.objections),
                                    verdict_name(comparison.verdict)};
  for (const auto& [distance, r] : comparison.ratios) result.ratios.push_back({distance, r});
  // The curve goes somewhat past the window, as far as both volumes reach.
  const double from = -std::min({1.3 * comparison.farthest, small.reach(-1), large.reach(-1)});
  const double to = std::min({1.3 * comparison.farthest, small.reach(1), large.reach(1)});
  constexpr int steps = 100;
  for (int step = 0; step <= steps; ++step) {
    const auto [distance, r] =
        data_ratio(small, large, std::lerp(from, to, static_cast<double>(step) / steps));
    result.curve.push_back({distance, r});
  }
  return result;
}

}  // namespace

MonotonyResult::Point point_result(const SeriesCriterion& point) {
  return {point.coupling,   point.singular, point.r,
          point.r_by_order, point.quartic,  verdict_name(point.verdict),
          point.reason};
}

MonotonyResult::Sweep sweep_result(const Sweep& sweep) {
  MonotonyResult::Sweep result;
  result.values = sweep.values;
  result.reason = sweep.reason;
  for (const SeriesCriterion& point : sweep.points) result.points.push_back(point_result(point));
  for (const auto& [from, to] : sweep.crossovers) result.crossovers.emplace_back(from, to);
  for (const Tricritical& zero : sweep.tricritical_points) {
    result.zeros.push_back({zero.value, zero.slope, zero.orders, zero.zeros, {}, zero.coupling});
    for (const OrderFit& fit : zero.fits) result.zeros.back().fits.push_back({fit.powers, fit.coefficients});
  }
  result.verdict = !result.zeros.empty()        ? "tricritical"
                   : !result.crossovers.empty() ? "crossover"
                                                : shared_verdict(result.points);
  return result;
}

MonotonyResult data_result(const Simulation& simulation, const DataCriterion& criterion) {
  MonotonyResult result;
  result.subject = simulation.subject();
  result.verdict = verdict_name(criterion.verdict);
  result.reason = criterion.reason;
  MonotonyResult::Simulated data{simulation.size_name,
                                 simulation.coupling_name,
                                 simulation.has_errors,
                                 {},
                                 {},
                                 objection_results(criterion.objections)};
  for (const Peak& peak : criterion.peaks) {
    data.volumes.push_back({peak.size(), peak.position(), peak.height(), peak.width(), {}});
    for (const Measurement& row : peak.rows())
      data.volumes.back().rows.push_back({row.coupling, {row.chi, row.error}});
  }
  for (std::size_t i = 0; i < criterion.comparisons.size(); ++i)
    data.comparisons.push_back(
        comparison_result(criterion.comparisons[i], criterion.peaks[i], criterion.peaks.back()));
  result.data = std::move(data);
  return result;
}

}  // namespace lce

#include "runtime/analysis/monotony/data_criterion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace lce {
namespace {

constexpr double significance = 2;       ///< standard deviations
constexpr double outer_edge = 1.5;       ///< of the window, in widths of the small volume's peak
constexpr double scaling_region = 0.25;  ///< the largest distance from a peak, relative to its coupling
constexpr double broadest_peak = 0.15;   ///< the largest width of the large volume's peak, likewise
constexpr double least_narrowing = 1.5;  ///< of the large volume's peak against the small one's
constexpr double inner_edge_r = -0.25;   ///< what a first-order transition gives at the window's inner edge
constexpr int distances_per_side = 7;

/// Two coexisting phases give a peak of the shape 1/cosh^2.
double first_order_chi(const Peak& peak, double distance) {
  return peak.height().value / std::pow(std::cosh(std::acosh(std::sqrt(2.0)) * distance / peak.width()), 2);
}

/// Where the window starts: the distance at which two first-order peaks of the measured heights and widths
/// give r = `inner_edge_r`, but at least the width of the large volume's peak.
double inner_edge(const Peak& small, const Peak& large) {
  double distance = large.width();
  while (distance < outer_edge * small.width() &&
         1 - first_order_chi(small, distance) / first_order_chi(large, distance) > inner_edge_r) {
    distance *= 1.01;
  }
  return distance;
}

bool is_resolved(const Peak& peak) {
  return std::ranges::count_if(
             peak.rows(), [&](const Measurement& row) { return row.chi >= peak.height().value / 2; }) >= 3;
}

/// The causes of failure that show in the two peaks alone. With any of them, r is not computed.
std::vector<Objection> objections_to(const Peak& small, const Peak& large, double nearest,
                                     const std::string& variable) {
  std::vector<Objection> found;
  const double narrowing = small.width() / large.width();
  const double breadth = large.width() / std::abs(large.position().value);
  const double relative_distance = nearest / std::abs(small.position().value);
  const bool too_alike = narrowing < least_narrowing || nearest >= outer_edge * small.width();
  if (breadth > broadest_peak) {
    found.push_back(
        {Cause::volumes_too_small,
         fmt::format("even the larger volume's peak is {:.0f}% of its {} wide", 100 * breadth, variable)});
  } else if (large.height().value - small.height().value <
             std::hypot(large.height().error, small.height().error)) {
    found.push_back({Cause::volumes_too_small, "the peak does not grow with the volume, as in a crossover"});
  }
  if (too_alike) {
    found.push_back(
        {Cause::volumes_too_alike,
         fmt::format("the widths of the peaks differ by a factor of only {:.2f}, which leaves no window",
                     narrowing)});
  }
  if (!is_resolved(small) || !is_resolved(large)) {
    found.push_back({Cause::too_far_from_peak, "fewer than three rows lie in the upper half of a peak"});
  } else if (!too_alike && relative_distance >= scaling_region) {
    found.push_back(
        {Cause::too_far_from_peak, fmt::format("the window starts {:.0f}% of the {} away from the "
                                               "peak, where the regular part of chi counts",
                                               100 * relative_distance, variable)});
  }
  return found;
}

bool is_above_zero(const DataRatio& ratio) {
  return ratio.r.value > significance * ratio.r.error;
}

/// Judged by ln(1 - r), whose error is symmetric also where r is far below zero.
bool is_below_zero(const DataRatio& ratio) {
  return std::log(1 - ratio.r.value) > significance * ratio.r.error / (1 - ratio.r.value);
}

/// +1 if r > 0 in the inner half of the window and nowhere below 0; -1 if r < 0 in its outer half; else 0.
int sign_on_side(const std::vector<DataRatio>& outwards) {
  if (outwards.empty()) return 0;
  const auto middle = outwards.begin() + distances_per_side / 2;
  if (std::all_of(outwards.begin(), middle + 1, is_above_zero) &&
      std::ranges::none_of(outwards, is_below_zero))
    return 1;
  return std::all_of(middle, outwards.end(), is_below_zero) ? -1 : 0;
}

/// `below` and `above` are `sign_on_side` for the two sides of the peak. At a first-order transition chi
/// falls with the volume on both sides, so r > 0 on one side rules it out. But r < 0 on one side does not
/// rule out second order, whose peak shifts with the volume.
void judge(Comparison& comparison, int below, int above) {
  if (below > 0 || above > 0) {
    comparison.verdict = Verdict::second_order;
    comparison.reason =
        below == above
            ? "r > 0 in the window on both sides of the peak"
            : fmt::format("r > 0 in the window {} the peak, while first order needs r < 0 on both sides",
                          below > 0 ? "below" : "above");
  } else if (below < 0 && above < 0) {
    comparison.verdict = Verdict::first_order;
    comparison.reason = "r < 0 in the window on both sides of the peak";
  } else if (comparison.ratios.empty()) {
    comparison.reason = "the data do not reach the window";
  } else {
    comparison.reason = below < 0 || above < 0
                            ? "r < 0 shows on one side of the peak only, which both orders allow"
                            : "r has no clear sign in the window, given its errors";
  }
}

Comparison compare_peaks(const Peak& small, const Peak& large, const std::string& variable) {
  Comparison result;
  result.small_size = small.size();
  result.large_size = large.size();
  result.nearest = inner_edge(small, large);
  result.farthest = std::min(outer_edge * small.width(), scaling_region * std::abs(small.position().value));
  result.objections = objections_to(small, large, result.nearest, variable);
  if (!result.objections.empty()) {
    result.reason = "the data do not meet the conditions of the criterion";
    return result;
  }
  const auto sign_towards = [&](int side) {
    const double reach = std::min({result.farthest, small.reach(side), large.reach(side)});
    std::vector<DataRatio> outwards;
    if (reach < result.nearest) {
      result.objections.push_back(
          {Cause::too_close_to_peak,
           fmt::format("the rows end {:.3g} {} the peak, but the window starts at {:.3g}", reach,
                       side < 0 ? "below" : "above", result.nearest)});
    } else {
      for (int i = 0; i < distances_per_side; ++i) {
        outwards.push_back(data_ratio(
            small, large, side * std::lerp(result.nearest, reach, i / (distances_per_side - 1.0))));
      }
    }
    result.ratios.insert(result.ratios.end(), outwards.begin(), outwards.end());
    return sign_on_side(outwards);
  };
  const int below = sign_towards(-1);
  const int above = sign_towards(1);
  std::ranges::sort(result.ratios, {}, &DataRatio::distance);
  judge(result, below, above);
  return result;
}

}  // namespace

std::string cause_name(Cause cause) {
  constexpr std::array names = {"volumes-too-small", "volume-ratio-too-small", "too-far-from-peak",
                                "too-close-to-peak"};
  return names.at(static_cast<std::size_t>(cause));
}

DataRatio data_ratio(const Peak& small, const Peak& large, double distance) {
  const Estimate first = small.at(distance);
  const Estimate second = large.at(distance);
  const double quotient = first.value / second.value;
  return {distance,
          {1 - quotient, quotient * std::hypot(first.error / first.value, second.error / second.value)}};
}

DataCriterion data_criterion(const Simulation& simulation) {
  DataCriterion result;
  for (const VolumeData& volume : simulation.volumes) result.peaks.emplace_back(simulation, volume);
  for (std::size_t i = 0; i + 1 < result.peaks.size(); ++i) {
    result.comparisons.push_back(compare_peaks(result.peaks[i], result.peaks.back(),
                                               simulation.temperature ? "temperature" : "coupling"));
  }
  // The verdict is that of the largest pair of volumes that gives one, unless another pair contradicts it.
  const Comparison* leading = &result.comparisons.front();
  bool contradicted = false;
  for (const Comparison& comparison : result.comparisons) {
    if (comparison.verdict == Verdict::inconclusive) continue;
    contradicted |= leading->verdict != Verdict::inconclusive && leading->verdict != comparison.verdict;
    leading = &comparison;
  }
  result.objections = leading->objections;
  result.verdict = contradicted ? Verdict::inconclusive : leading->verdict;
  result.reason = contradicted ? "the pairs of volumes disagree" : leading->reason;
  if (contradicted)
    result.objections.push_back({Cause::volumes_too_small, "the sign of r changes as the volumes grow"});
  return result;
}

}  // namespace lce

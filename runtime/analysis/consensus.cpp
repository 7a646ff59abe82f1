#include "runtime/analysis/consensus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "runtime/analysis/statistics.hpp"

namespace lce {
namespace {

constexpr double same_place = 0.03;   ///< relative distance within which two singularities are one
constexpr double clear_strip = 0.05;  ///< relative half width of the strip that holds no other singularity
constexpr double widest_coupling = 0.05;  ///< relative error past which a singularity is not clear
constexpr double widest_exponent = 0.5;   ///< the same for the exponent, relative if it is above 1
constexpr double rounding = 1e-12;

std::optional<Singularity> singularity_near(const Approximant& approximant, double place) {
  const auto distance = [&](const Singularity& found) { return std::abs(found.place / place - 1); };
  const auto nearest = std::ranges::min_element(approximant.real, {}, distance);
  if (nearest == approximant.real.end() || distance(*nearest) > same_place) return std::nullopt;
  return *nearest;
}

/// A root whose exponent is an integer up to 0, to many digits, is only apparent: the solution is regular
/// there.
bool is_apparent(const Singularity& root) {
  return root.exponent < 0.5 && std::abs(root.exponent - std::round(root.exponent)) < 1e-9;
}

/// The singularity near `place`, or nothing if the approximant is defective: it has none there, or has
/// another close to the axis between 0 and there. Roots further out are allowed: they imitate the branch cut,
/// and approach the singularity like 1/order^2.
std::optional<Singularity> sound_singularity(const Approximant& approximant, double place) {
  const std::optional<Singularity> found = singularity_near(approximant, place);
  if (!found) return std::nullopt;
  const double strip_end = found->place * (1 + 4.0 / (approximant.order * approximant.order));
  const auto in_strip = [&](std::complex<double> root) {
    return root.real() > 0 && root.real() < strip_end && std::abs(root.imag()) < clear_strip * place;
  };
  const auto in_the_way = [&](const Singularity& root) {
    return root.place != found->place && in_strip(root.place) && !is_apparent(root);
  };
  if (std::ranges::any_of(approximant.real, in_the_way) || std::ranges::any_of(approximant.other, in_strip)) {
    return std::nullopt;
  }
  return found;
}

/// Whether the terms fall no faster than n^(exponent - 1) / place^n, as that singularity requires. This
/// rejects a zero of the function, at which approximants have a root too.
bool terms_allow(const ReducedSeries& series, const Singularity& singularity) {
  const auto largest = [&](int from, int to) {
    double size = 0;
    for (int n = std::max(from, 1); n <= to; ++n) {
      size = std::max(size, std::abs(midpoint(series.terms[n])) * std::pow(singularity.place, n) *
                                std::pow(n, 1 - singularity.exponent));
    }
    return size;
  };
  const int order = series.order();
  return largest(order - order / 4, order) > 0.02 * largest(order / 3, order / 2);
}

/// Of the `places` up to 15% above `place`, the one with the least median distance to a singularity of each
/// approximant. The true singularity is sharp, while spurious roots nearby scatter.
double sharpest_place(const std::vector<Approximant>& approximants, const std::vector<double>& places,
                      double place) {
  double least_spread = HUGE_VAL;
  double sharpest = place;
  for (const double candidate : places) {
    if (candidate < place || candidate > place * (1 + 5 * same_place)) continue;
    std::vector<double> distances(approximants.size());
    std::ranges::transform(approximants, distances.begin(), [&](const Approximant& approximant) {
      const std::optional<Singularity> found = singularity_near(approximant, candidate);
      return found ? std::abs(found->place - candidate) : candidate;
    });
    if (const double spread = median(distances); spread < least_spread) {
      least_spread = spread;
      sharpest = candidate;
    }
  }
  return sharpest;
}

struct Samples {
  std::vector<double> couplings;
  std::vector<double> exponents;

  void add(double coupling, double exponent) {
    couplings.push_back(coupling);
    exponents.push_back(exponent);
  }
  CriticalPoint summary() const {
    return {{median(couplings), scatter(couplings)}, {median(exponents), scatter(exponents)}};
  }
};

/// |b| M^-power at the last order M, for estimates that behave like limit + b M^-power. b is the median over
/// pairs of orders of equal parity, which ignores both outliers and the odd-even oscillation.
double drift(const std::vector<OrderResult>& by_order, Estimate CriticalPoint::*quantity, double power) {
  std::vector<double> slopes;
  for (const OrderResult& low : by_order) {
    for (const OrderResult& high : by_order) {
      if (high.order <= low.order || (high.order - low.order) % 2 != 0) continue;
      slopes.push_back(((high.point.*quantity).value - (low.point.*quantity).value) /
                       (std::pow(high.order, -power) - std::pow(low.order, -power)));
    }
  }
  return slopes.empty() ? HUGE_VAL : std::abs(median(slopes)) * std::pow(by_order.back().order, -power);
}

}  // namespace

std::optional<CriticalPoint> common_singularity(const std::vector<Approximant>& approximants,
                                                const ReducedSeries& series) {
  std::vector<double> places;
  for (const Approximant& approximant : approximants) {
    for (const Singularity& root : approximant.real) places.push_back(root.place);
  }
  std::ranges::sort(places);
  const auto samples_near = [&](double place) {
    Samples samples;
    for (const Approximant& approximant : approximants) {
      if (const auto found = singularity_near(approximant, place)) samples.add(found->place, found->exponent);
    }
    return samples;
  };
  for (const double place : places) {
    if (2 * samples_near(place * (1 + same_place / 2)).couplings.size() <= approximants.size()) continue;
    const CriticalPoint common = samples_near(sharpest_place(approximants, places, place)).summary();
    if (terms_allow(series, {common.coupling.value, common.exponent.value})) return common;
  }
  return std::nullopt;
}

Consensus consensus(const std::vector<Approximant>& approximants, const ReducedSeries& series, double place,
                    double theta) {
  Consensus result;
  std::map<int, Samples> by_order;
  Samples last;
  for (const Approximant& approximant : approximants) {
    const bool is_last = approximant.order >= series.order() - 1;
    result.approximants += is_last ? 1 : 0;
    if (const std::optional<Singularity> found = sound_singularity(approximant, place)) {
      by_order[approximant.order].add(series.to_original(found->place), found->exponent);
      if (is_last) last.add(series.to_original(found->place), found->exponent);
    } else if (is_last) {
      ++result.defective;
    }
  }
  for (const auto& [order, samples] : by_order) result.by_order.push_back({order, samples.summary()});

  const int sound = result.approximants - result.defective;
  if (sound < 3 || 5 * sound < result.approximants) {
    result.reason = fmt::format("only {} of {} approximants are sound", sound, result.approximants);
  } else {
    // The correction leaves errors of order^-theta in the exponent and order^-(1 + theta) in the coupling.
    CriticalPoint point = last.summary();
    point.coupling.error +=
        drift(result.by_order, &CriticalPoint::coupling, 1 + theta) + rounding * point.coupling.value;
    point.exponent.error += drift(result.by_order, &CriticalPoint::exponent, theta) + rounding;
    if (point.coupling.error < widest_coupling * point.coupling.value &&
        point.exponent.error < widest_exponent * std::max(1.0, std::abs(point.exponent.value))) {
      result.critical_point = point;
    } else {
      result.reason = "the estimates do not settle as the order grows";
    }
  }
  for (OrderResult& row : result.by_order) row.order = series.original_order(row.order);
  return result;
}

}  // namespace lce

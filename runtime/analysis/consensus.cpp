#include "runtime/analysis/consensus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "runtime/analysis/shared_roots.hpp"
#include "runtime/analysis/statistics.hpp"

namespace lce {
namespace {

constexpr double clear_strip = 0.05;  ///< relative half width of the strip that holds no other singularity
constexpr double widest_coupling = 0.05;  ///< relative error past which a singularity is not clear
constexpr double widest_exponent = 0.5;   ///< the same for the exponent, relative if it is above 1
constexpr double rounding = 1e-12;
constexpr double settled = 1e-4;  ///< how far approximants that are almost exact move with the order

// These five are tuned on one half of tests/calibration.
constexpr double scatter_factor = 0.7;
constexpr double shift_factor = 1.4;
constexpr double median_noise = 0.3;  ///< of a median, over the scatter of its approximants
/// How far a correction to scaling usually moves the exponent; relative if that is above 1.
constexpr double usual_shift = 0.05;
constexpr double hiding_noise = 0.02;  ///< below it, a correction is unlikely to be just small enough to hide

bool is_beyond(const Root& root, const Target& target) {
  return std::ranges::any_of(target.beyond, [&](const Root& other) {
    return std::abs(root.place - other.place) < 0.02 * std::abs(other.place - target.place);
  });
}

bool is_at_zero(const Root& root, const Target& target) {
  return std::ranges::any_of(target.zeros, [&](const Root& zero) {
    const double distance = std::abs(Complex(root.place.real(), std::abs(root.place.imag())) - zero.place);
    return distance < std::min(same_place * target.place, std::abs(zero.place - target.place) / 2);
  });
}

/// The singularity at the target, or nothing if the approximant is defective: it has none there, or has
/// another close to the axis between 0 and there. Roots further out are allowed: they imitate the branch cut,
/// and approach the singularity like 1/order^2.
std::optional<Root> sound_singularity(const Approximant& approximant, const Target& target) {
  const std::optional<Root> found = root_near(approximant, target.place);
  if (!found || is_at_zero(*found, target) || is_beyond(*found, target)) return std::nullopt;
  const double strip_end = found->place.real() * (1 + 4.0 / (approximant.order * approximant.order));
  const auto in_the_way = [&](const Root& root) {
    return root.place != found->place && root.place.real() > 0 && root.place.real() < strip_end &&
           std::abs(root.place.imag()) < clear_strip * target.place && !may_be_apparent(root, 1e-9) &&
           !is_beyond(root, target) && !is_at_zero(root, target);
  };
  return std::ranges::any_of(approximant.roots, in_the_way) ? std::nullopt : found;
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

/// The sound approximants, by the order at which they end.
class Tally {
 public:
  void add(const std::vector<Approximant>& approximants, const ReducedSeries& series, const Target& target) {
    for (const Approximant& approximant : approximants) {
      const bool is_last = approximant.order >= series.order() - 1;
      asked += is_last ? 1 : 0;
      const std::optional<Root> found = sound_singularity(approximant, target);
      if (!found) continue;
      const double coupling = series.to_original(found->place.real());
      by_order_[approximant.order].add(coupling, found->exponent);
      if (!is_last) continue;
      last.add(coupling, found->exponent);
      widths.push_back(coupling * found->width / series.stride);
    }
  }
  int sound() const { return static_cast<int>(last.couplings.size()); }
  bool is_enough() const { return sound() >= 3 && 5 * sound() >= asked; }
  std::vector<OrderResult> by_order() const {
    std::vector<OrderResult> rows;
    rows.reserve(by_order_.size());
    for (const auto& [order, samples] : by_order_) rows.push_back({order, samples.summary()});
    return rows;
  }

  Samples last;                ///< those of the last two orders
  int asked = 0;               ///< the number at these orders, sound or not
  std::vector<double> widths;  ///< of the roots in `last`, in x

 private:
  std::map<int, Samples> by_order_;
};

/// `rows` from the order on at which the approximants become exact, if they do. Those before it do not drift
/// towards the limit: they lack the degrees.
std::vector<OrderResult> since_exact(const std::vector<OrderResult>& rows) {
  const auto differs = [&](const OrderResult& row) {
    const CriticalPoint& last = rows.back().point;
    return std::abs(row.point.coupling.value / last.coupling.value - 1) > settled ||
           std::abs(row.point.exponent.value - last.exponent.value) > settled;
  };
  const auto first = std::find_if(rows.rbegin(), rows.rend(), differs).base();
  return rows.end() - first < 2 ? rows : std::vector(first, rows.end());
}

/// |b| M^-power at the last order M, for estimates that behave like limit + b M^-power. b is the median over
/// pairs of orders of equal parity, which ignores both outliers and the odd-even oscillation.
double drift(const Tally& tally, const Target& target, Estimate CriticalPoint::*quantity) {
  // The correction leaves errors of order^-theta in the exponent and order^-(1 + theta) in the coupling.
  const double power = target.theta + (quantity == &CriticalPoint::coupling ? 1 : 0);
  const std::vector<OrderResult> all = tally.by_order();
  const std::vector<OrderResult> rows = target.is_sharp ? since_exact(all) : all;
  const int step = rows.size() < all.size() ? 1 : 2;
  std::vector<double> slopes;
  for (const OrderResult& low : rows) {
    for (const OrderResult& high : rows) {
      if (high.order <= low.order || (high.order - low.order) % step != 0) continue;
      slopes.push_back(((high.point.*quantity).value - (low.point.*quantity).value) /
                       (std::pow(high.order, -power) - std::pow(low.order, -power)));
    }
  }
  return slopes.empty() ? HUGE_VAL : std::abs(median(slopes)) * std::pow(rows.back().order, -power);
}

/// The median of a pool can stand still while its methods drift in opposite directions, or take turns in the
/// middle. So its drift is at least that of the steadiest method.
double pooled_drift(const Tally& pool, const std::vector<Tally>& methods, const Target& target,
                    Estimate CriticalPoint::*quantity) {
  double steadiest = HUGE_VAL;
  for (const Tally& method : methods) {
    if (method.is_enough()) steadiest = std::min(steadiest, drift(method, target, quantity));
  }
  return std::max(drift(pool, target, quantity), std::isfinite(steadiest) ? steadiest : 0);
}

/// Turns the scatter of `point` into its errors. The `corrected` approximants measure the shift by a
/// correction to scaling, but with much noise. The shift counts as far as it stands out from that noise, and
/// the noise as far as it could hide a shift. Where the noise exceeds the usual shift, both lose their
/// weight, as a measurement does against a Gaussian prior.
void allow_for_correction(CriticalPoint& point, const CriticalPoint& corrected) {
  const auto share = [](double part, double other) {
    return part > 0 ? 1 / (1 + std::pow(other / part, 2)) : 0;
  };
  const double noise = corrected.exponent.error;
  const double weight = share(usual_shift * std::max(1.0, std::abs(point.exponent.value)), noise);
  const double significance =
      share(std::abs(corrected.exponent.value - point.exponent.value), median_noise * noise);
  for (const auto quantity : {&CriticalPoint::coupling, &CriticalPoint::exponent}) {
    Estimate& own = point.*quantity;
    own.error = scatter_factor * own.error +
                shift_factor * weight * significance * std::abs((corrected.*quantity).value - own.value) +
                std::sqrt(weight) * noise / (noise + hiding_noise) * (corrected.*quantity).error;
  }
}

}  // namespace

std::optional<CriticalPoint> differential_median(const ReducedSeries& series, const Target& target,
                                                 const Bias& bias, const Singularity& guess) {
  std::vector<Approximant> all;
  for (const Method method : differential_methods()) {
    for (const int order : {series.order() - 1, series.order()})
      std::ranges::move(approximants(method, series, order, bias, guess), std::back_inserter(all));
  }
  Tally tally;
  tally.add(all, series, target);
  return tally.sound() >= 3 ? std::optional(tally.last.summary()) : std::nullopt;
}

Consensus consensus(const std::vector<std::vector<Approximant>>& families, const ReducedSeries& series,
                    const Target& target) {
  Tally pool;
  std::vector<Tally> methods;
  for (const std::vector<Approximant>& family : families) {
    pool.add(family, series, target);
    methods.emplace_back().add(family, series, target);
  }
  Consensus result;
  result.approximants = pool.asked;
  result.defective = pool.asked - pool.sound();
  result.by_order = pool.by_order();
  for (OrderResult& row : result.by_order) row.order = series.original_order(row.order);
  if (!pool.is_enough()) {
    result.reason = fmt::format("only {} of {} approximants are sound", pool.sound(), pool.asked);
    return result;
  }
  CriticalPoint point = pool.last.summary();
  if (target.corrected) {
    allow_for_correction(point, *target.corrected);
  } else {
    for (const auto quantity : {&CriticalPoint::coupling, &CriticalPoint::exponent})
      (point.*quantity).error += pooled_drift(pool, methods, target, quantity);
  }
  const double width = median(pool.widths);
  point.coupling.error += width + rounding * point.coupling.value;
  point.exponent.error += rounding;
  if (point.coupling.error < widest_coupling * point.coupling.value &&
      point.exponent.error < widest_exponent * std::max(1.0, std::abs(point.exponent.value))) {
    result.critical_point = point;
    // The split of a multiple root is an error of the fit, and differs from one approximant to the next.
    if (scatter(pool.widths) < 0.01 * width) {
      result.warnings.push_back(
          fmt::format("several singular points within {:.2g} of the result count as one, so the exponent may "
                      "not be that of "
                      "the nearest",
                      width));
    }
  } else {
    result.reason = "the estimates do not settle as the order grows";
  }
  return result;
}

}  // namespace lce

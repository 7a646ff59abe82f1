#include "runtime/analysis/power_law.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/analysis/consensus.hpp"

namespace lce {
namespace {

constexpr int orders_used = 8;
constexpr double usual_theta = 0.5;    ///< near its value for all O(N) models in three dimensions
constexpr double weak_exponent = 0.5;  ///< below it, a background distorts the fits that do not allow for one
/// There are only a few approximants of the third order, and they are too alike to scatter as far as they
/// miss.
constexpr double third_order_margin = 10;

bool is_differential(Method method) {
  return method == Method::first_order || method == Method::second_order;
}

/// `bias` without the conditions that would make the equations singular because they hold anyway: all of them
/// if the unbiased approximants are exact, and a correction with exponent 1, which is analytic.
Bias useful_bias(Bias bias, const Survey& found) {
  if (found.is_exact()) return {};
  if (bias.correction_exponent && std::abs(*bias.correction_exponent - 1) < 0.01)
    bias.correction_exponent.reset();
  return bias;
}

/// The approximants of the last `orders_used` orders, or of the last half. `bias` is in the variable y.
std::vector<Approximant> recent_approximants(UnbiasedFits& fits, Method method, const Bias& bias,
                                             const Singularity& guess) {
  const int last = fits.series().order();
  const int lowest = std::max({least_reduced_order - 2, last / 2, last - orders_used + 1});
  const bool needs_guess = method == Method::ratio || method == Method::pade;
  if (!needs_guess && !bias.critical_coupling && !bias.correction_exponent)
    return fits.last(method, last - lowest + 1);
  std::vector<Approximant> all;
  for (int order = lowest; order <= last; ++order) {
    const std::vector<Approximant> more = approximants(method, fits.series(), order, bias, guess);
    all.insert(all.end(), more.begin(), more.end());
  }
  return all;
}

/// Padé and Dlog Padé approximants take g for a power times a regular function. They miss a weak singularity
/// on top of a background, which the approximants that `found` it allow for. Says so if that has happened.
std::optional<std::string> blindness(Method method, const Consensus& result, const SharedRoot& found) {
  if ((method != Method::pade && method != Method::dlog_pade) || found.exponent > weak_exponent)
    return std::nullopt;
  if (result.critical_point) {
    const auto [exponent, error] = result.critical_point->exponent;
    if (std::abs(exponent - found.exponent) <= std::min(error, 0.1) + found.exponent_scatter)
      return std::nullopt;
  }
  return fmt::format("{} cannot see the exponent of a function that {}", method_name(method),
                     found.exponent < -0.05 ? "stays finite" : "diverges only weakly");
}

/// Widens the errors so that they cover the whole bars of a `better` result.
void cover(Consensus& result, const CriticalPoint& better) {
  if (!result.critical_point) return;
  for (const auto quantity : {&CriticalPoint::coupling, &CriticalPoint::exponent}) {
    Estimate& own = (*result.critical_point).*quantity;
    own.error =
        std::max(own.error, std::abs(own.value - (better.*quantity).value) + (better.*quantity).error);
  }
}

/// Widens the errors so that they reach a `sharp` result, which is the better by far.
void reach(Consensus& result, const CriticalPoint& sharp) {
  if (!result.critical_point) return;
  for (const auto quantity : {&CriticalPoint::coupling, &CriticalPoint::exponent}) {
    Estimate& own = (*result.critical_point).*quantity;
    const double distance = std::abs(own.value - (sharp.*quantity).value);
    if (distance > own.error) own.error = distance + (sharp.*quantity).error;
  }
}

/// Approximants of a higher order separate powers that those of a lower one merge into an effective exponent.
/// Where they agree among themselves on an exponent outside the error, the error is widened to reach it.
void heed_higher_orders(Consensus& result, const Survey& found) {
  if (!result.critical_point) return;
  Estimate& exponent = result.critical_point->exponent;
  for (const SharedRoot& root : found.higher_orders) {
    const double distance = std::abs(root.exponent - exponent.value);
    if (distance > std::max(exponent.error, 3 * root.exponent_scatter))
      exponent.error = distance + root.exponent_scatter;
  }
}

}  // namespace

Analysis fit_power_law(UnbiasedFits& fits, const Survey& found, const Bias& known,
                       const std::vector<Method>& methods) {
  const ReducedSeries& series = fits.series();
  const SharedRoot& root = found.positive.value();
  const Bias bias = useful_bias(known, found);
  Bias reduced_bias = bias;
  if (bias.critical_coupling) reduced_bias.critical_coupling = series.from_original(*bias.critical_coupling);
  const Singularity guess{reduced_bias.critical_coupling.value_or(root.place.real()), root.exponent};
  Target target{guess.place, found.zeros,
                known.correction_exponent ? std::min(1.0, 2 * *known.correction_exponent) : usual_theta,
                found.is_sharp(), found.beyond};
  // Behind another singularity, the approximants miss by more than a correction to scaling would make them.
  const bool fits_all_powers = found.is_exact() || (found.is_sharp() && found.method != Method::first_order);
  if (!fits_all_powers && !known.correction_exponent && !found.negative && !found.pair) {
    // The usual theta stands in for that of any correction.
    target.corrected =
        differential_median(series, target, {reduced_bias.critical_coupling, usual_theta}, guess);
  }
  std::map<Method, std::vector<Approximant>> computed;
  const auto recent = [&](Method method) -> const std::vector<Approximant>& {
    const auto [entry, is_new] = computed.try_emplace(method);
    if (is_new) entry->second = recent_approximants(fits, method, reduced_bias, guess);
    return entry->second;
  };
  const auto combined = [&](const std::vector<std::vector<Approximant>>& families) {
    Consensus result = consensus(families, series, target);
    if (result.critical_point && bias.critical_coupling)
      result.critical_point->coupling = {*bias.critical_coupling, 0};
    return result;
  };

  Consensus sharp;
  // Approximants of another order may merge the singularity with a neighbour.
  if (found.is_sharp() || !found.beyond.empty()) sharp = combined({recent(found.method)});
  if (sharp.critical_point && found.method == Method::third_order) {
    sharp.critical_point->coupling.error *= third_order_margin;
    sharp.critical_point->exponent.error *= third_order_margin;
  }
  const auto differential = std::ranges::count_if(methods, is_differential);
  // The errors are calibrated for this pool. The approximants of one method can be too alike to scatter.
  const Consensus standard = combined({recent(Method::first_order), recent(Method::second_order)});
  const auto widen = [&](Consensus& fit) {
    if (standard.critical_point && !sharp.critical_point) cover(fit, *standard.critical_point);
    if (sharp.critical_point) reach(fit, *sharp.critical_point);
  };
  Analysis result;
  std::vector<std::vector<Approximant>> pool;
  std::vector<std::string> left_out;
  for (const Method method : methods) {
    std::vector<Approximant> own = recent(method);
    MethodResult& fit = result.methods.emplace_back(MethodResult{combined({own}), method});
    const bool is_pooled = is_differential(method) || differential == 0;
    if (const std::optional<std::string> blind = blindness(method, fit, root)) {
      fit.critical_point.reset();
      fit.by_order.clear();
      fit.reason = *blind;
      fit.warnings = {*blind + "; the methods first-order and second-order can"};
      if (is_pooled) left_out.push_back(fit.warnings.front());
    } else if (is_pooled) {
      pool.push_back(std::move(own));
    }
    widen(fit);
  }

  Consensus& overall = result;
  overall = pool.empty() && !left_out.empty() ? result.methods.front() : combined(pool);
  if (sharp.critical_point) {
    const bool is_better = !overall.critical_point ||
                           sharp.critical_point->exponent.error < overall.critical_point->exponent.error;
    if (differential == 2 && is_better) overall = sharp;
  }
  widen(overall);
  if (!overall.critical_point && differential == 2 && 2 * overall.defective > overall.approximants) {
    // Three powers at one point can leave only the third order without a spurious root next to it.
    const Consensus third = combined({recent(Method::third_order)});
    if (third.critical_point && 2 * third.defective < third.approximants) overall = third;
  }
  if (!found.is_sharp() && !bias.critical_coupling && !bias.correction_exponent)
    heed_higher_orders(overall, found);
  if (!left_out.empty() && pool.empty()) overall.warnings.clear();
  overall.warnings.insert(overall.warnings.end(), left_out.begin(), left_out.end());
  if (known.critical_coupling && overall.critical_point) {
    const auto [value, error] = overall.critical_point->coupling;
    if (std::abs(*known.critical_coupling - value) > error) {
      overall.warnings.push_back(fmt::format(
          "the given critical coupling {} was not used: the unbiased fits are exact, and singular at {:.12g}",
          *known.critical_coupling, value));
    }
  }
  return result;
}

}  // namespace lce

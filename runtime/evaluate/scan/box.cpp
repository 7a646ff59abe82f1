#include "runtime/evaluate/scan/box.hpp"

#include <algorithm>

namespace lce {
namespace {

/// The logarithm of a bound, raised by more than the rounding of the few operations that formed it.
double with_slack(double exponent) {
  return std::isnan(exponent)
             ? INFINITY
             : std::max(exponent, -1e300) + 0.1 + 1e-14 * std::min(std::abs(exponent), 1e300);
}

}  // namespace

BoxBounds::BoxBounds(ActionBounds& action, const MomentProblem& problem, double rho)
    : action_(action),
      components_(problem.components.value.high),
      power_(components_ - 1),
      is_whole_power_(problem.components.is_small_integer()),
      highest_(problem.highest),
      half_axis_((rho + 1 / rho) / 2),
      log_rule_error_(std::log(32.0 / 15 / (rho * rho - 1)) + (2 - 2 * panel_nodes) * std::log(rho)) {}

MomentShare BoxBounds::tail_mass(const Growth& growth, double start) const {
  // With S >= S0 + s ln t, the integral of t^(n + components - 1 - s) over t > 1 is then below 1.
  if (!(growth.least_slope() > highest_ + components_ + 1)) return {};
  const double log_start = std::log(start);
  return {with_slack(components_ * log_start - growth.factor.low), log_start};
}

MomentShare BoxBounds::examine(PanelBox& box) const {
  constexpr MomentShare nothing = {-INFINITY};
  if (box.is_tail()) {
    if (box.mass.log_size == INFINITY) box.mass = tail_mass(action_.beyond(box.sign * box.from), box.from);
    return nothing;
  }
  const double width = box.to - box.from, centre = box.from + width / 2, radius = half_axis_ * width / 2;
  const auto [range, disc] = action_.on(box.interval(), radius);
  if (!range.is_defined()) return nothing;
  const double log_width = std::log(width), log_centre = std::log(centre), log_to = std::log(box.to);

  // The exponent S - power ln |x| lies between `least` and `most` on the box, and is `exponent` on the disc.
  double least = range.low, most = range.high;
  Tangent exponent = disc;
  if (power_ != 0) {
    const double first = power_ * std::log(box.from), last = power_ * log_to;
    // At 0, |x|^power may be unbounded, but its mean is known.
    least -= box.from == 0 ? last - std::log(components_) : std::max(first, last);
    most -= std::min(first, last);
    Tangent logarithm = function_tangent(Operation::log, centre, radius);
    logarithm.slope *= box.sign;
    exponent = disc + Tangent{-power_} * logarithm;
  }
  box.middle = exponent.value;
  const double variation = std::abs(exponent.slope) / half_axis_ + exponent.rest;
  least = std::max(least, exponent.value - variation);
  box.mass = {with_slack(log_width - least), log_to};

  const double log_reach = std::log(centre + radius);
  double log_largest = with_slack(exponent.reach() - exponent.value);
  if (is_whole_power_ && power_ > 0)
    log_largest = std::min(log_largest, with_slack(disc.reach() - disc.value + power_ * log_reach));
  box.rule_error = {log_rule_error_ + log_width + log_largest, log_reach};
  if (const double spread = most - least + highest_ * width / box.from; spread < 1) {
    const double log_error = box.mass.log_size + std::log(spread + double_rounding * (std::abs(most) + 1));
    if (log_error < box.rule_error.log_size) box.rule_error = {log_error, log_to};
  }

  // A steep integrand stays near its value at the centre over a part of the width only.
  const double steepness = 2 * (power_ == 0 || box.from > 0 ? variation : disc.reach() + std::abs(power_));
  const double estimate = std::max(-most, -std::log1p(steepness) - box.middle);
  return std::isfinite(estimate) ? MomentShare{log_width + estimate, log_centre} : nothing;
}

}  // namespace lce

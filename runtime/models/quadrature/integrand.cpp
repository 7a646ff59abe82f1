#include "runtime/models/quadrature/integrand.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "runtime/models/quadrature/growth.hpp"

namespace lce::quadrature {
namespace {

constexpr long largest_root = 20;
/// A higher power of s goes into the action, where its slope can cancel that of the other terms.
constexpr double largest_plain_power = 32;

long common_root(const MomentProblem& problem) {
  long root = 1;
  const auto include = [&](const Real& exponent) {
    if (!exponent.is_exact() || fmpz_cmp_si(fmpq_denref(exponent.exact().get()), largest_root) > 0) return;
    const long wider = std::lcm(root, fmpz_get_si(fmpq_denref(exponent.exact().get())));
    if (wider <= largest_root) root = wider;
  };
  include(problem.components);
  for (const HalfLine& side : problem.sides) {
    for (const Step& step : side.steps) {
      if (step.operation == Operation::symbol) include(step.exponent);
    }
  }
  return root;
}

}  // namespace

Integrand::Integrand(const MomentProblem& problem)
    : variable_(problem.variable),
      stride_(problem.stride),
      count_(problem.count),
      root_(common_root(problem)) {
  power_step_ = root_ * stride_;
  const Real lowest = problem.components * root_ - 1;
  const bool plain = lowest.is_integer() && lowest.to_double() <= largest_plain_power;
  if (plain) first_power_ = std::lround(lowest.to_double());
  const auto in_s = [&](const HalfLine& action) {
    const HalfLine substituted = in_power_of_variable(action, root_);
    return plain ? substituted : minus_logarithm(substituted, lowest);
  };
  for (const HalfLine& side : problem.sides) {
    actions_.push_back(in_s(side));
    far_actions_.push_back(in_s(expanded(side)));
    near_actions_.push_back(in_power_of_variable(actions_.back(), -1));
  }
  for (const bool at_infinity : {true, false}) {
    for (int side = 0; side < sides(); ++side) require_convergence(side, at_infinity);
  }
}

void Integrand::require_convergence(int side, bool at_infinity) const {
  const std::string limit = !at_infinity ? "0" : side == 0 ? "infinity" : "-infinity";
  const std::string where = "as " + variable_ + " goes to " + limit;
  // In x = s or 1/s, the integrand is x^(n - 1) exp(-S) with these n.
  const Ball lowest(at_infinity ? power(0) + 1 : -power(0) - 1);
  const Ball highest(at_infinity ? power(count_ - 1) + 1 : -power(0) - 1);
  bool normalisable = false;
  for (long exponent = 4; exponent <= 1L << 20; exponent *= 4) {
    Ball start;
    arb_mul_2exp_si(start, Ball(1), exponent);
    try {
      const Interval decay = action_over_logarithm((at_infinity ? far_actions_ : near_actions_)[side], start);
      if (is_below(highest, decay.low())) return;
      if (!is_below(lowest, decay.high())) {
        throw std::domain_error("the action is not normalisable: the integral of exp(-S) diverges " + where);
      }
      normalisable = is_below(lowest, decay.low());
    } catch (const NotReal&) {
      throw std::domain_error("the action is not real " + where +
                              ": it has a root or logarithm of a negative number");
    }
  }
  if (!normalisable)
    throw std::domain_error("the action is not normalisable, or lce cannot show that it is, " + where);
  throw std::domain_error(
      fmt::format("exp(-S) falls too slowly {}: the series needs moments up to <{}^{}> to be finite", where,
                  variable_, (count_ - 1) * stride_));
}

/// With exp(-S) <= x^-c, the integral of x^(n - 1) exp(-S) from X on is at most X^(n - c) / (c - n).
std::vector<Ball> Integrand::end_bounds(const HalfLine& action, const Ball& start, int direction) const {
  constexpr long bits = 64;
  const Interval decay = action_over_logarithm(action, start);
  const Interval logarithm = function(Operation::log, Interval(start, start, bits));
  std::vector<Ball> bounds(count_, infinity(1));
  for (int k = 0; k < count_; ++k) {
    const Interval excess = decay + Interval(-direction * (power(k) + 1), bits);
    if (excess.sign() <= 0) continue;
    const Interval fall = function(Operation::exp, excess * logarithm * Interval(-1, bits));
    bounds[k] = (fall * quadrature::power(excess, -1)).high();
  }
  return bounds;
}

std::vector<Ball> Integrand::bounds_beyond(int side, const Ball& start) const {
  return end_bounds(far_actions_[side], start, 1);
}

std::vector<Ball> Integrand::bounds_before(int side, const Ball& end) const {
  return end_bounds(near_actions_[side], quadrature::power(Interval(end, end, 64), -1).low(), -1);
}

std::string Integrand::place(int side, const Ball& s) const {
  const double r = std::pow(arf_get_d(arb_midref(s), ARF_RND_NEAR), root_);
  return fmt::format("{} = {:.6g}", variable_, side == 0 ? r : -r);
}

}  // namespace lce::quadrature

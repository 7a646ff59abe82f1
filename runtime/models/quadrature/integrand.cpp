#include "runtime/models/quadrature/integrand.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "runtime/models/quadrature/growth.hpp"
#include "runtime/models/quadrature/shift.hpp"
#include "runtime/models/quadrature/tails.hpp"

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
  }
  for (int side = 0; side < sides(); ++side) require_convergence(side, true);
  for (int side = 0; side < sides(); ++side) {
    if (!plain || problem.sides[side].polynomial.empty()) require_convergence(side, false);
  }
}

void Integrand::require_convergence(int side, bool at_infinity) const {
  const std::string limit = !at_infinity ? "0" : side == 0 ? "infinity" : "-infinity";
  const std::string where = "as " + variable_ + " goes to " + limit;
  const auto near_zero = [&] {
    const HalfLine action = shifted(actions_[side], {}, 1, {}, growth_bits).value_or(actions_[side]);
    return convergence(in_power_of_variable(action, -1), -power(0) - 1, -power(0) - 1);
  };
  switch (at_infinity ? convergence(far_actions_[side], power(0) + 1, power(count_ - 1) + 1) : near_zero()) {
    case Convergence::all:
      return;
    case Convergence::lowest:
      throw std::domain_error(
          fmt::format("exp(-S) falls too slowly {}: the series needs moments up to <{}^{}> to be finite",
                      where, variable_, (count_ - 1) * stride_));
    case Convergence::none:
      throw std::domain_error("the action is not normalisable: the integral of exp(-S) diverges " + where);
    case Convergence::not_real:
      throw std::domain_error("the action is not real " + where +
                              ": it has a root or logarithm of a negative number");
    case Convergence::unknown:
      throw std::domain_error("the action is not normalisable, or lce cannot show that it is, " + where);
  }
}

std::string Integrand::place(int side, const Ball& s) const {
  const double r = std::pow(arf_get_d(arb_midref(s), ARF_RND_NEAR), root_);
  return fmt::format("{} = {:.6g}", variable_, side == 0 ? r : -r);
}

}  // namespace lce::quadrature

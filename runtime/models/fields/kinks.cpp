#include "runtime/models/fields/kinks.hpp"

#include <functional>
#include <set>

#include "runtime/models/fields/ball_values.hpp"

namespace lce::fields {
namespace {

using BallFunction = std::function<Ball(const Ball&)>;

/// Adds the factors of a step that hold `field`. A multiple zero of the step is often a simple one of a
/// factor.
void add_factors(const Integrand& integrand, int index, int field, std::set<int>& seen,
                 std::set<int>& factors) {
  using enum Operation;
  if (index < 0 || (integrand.steps[index].fields >> field & 1) == 0 || !seen.insert(index).second) return;
  const Step& step = integrand.steps[index];
  const Operation operation = step.operation;
  if (operation == multiply) add_factors(integrand, step.right, field, seen, factors);
  if (operation == multiply || operation == divide || operation == power || operation == negate ||
      operation == abs || operation == sqrt) {
    add_factors(integrand, step.left, field, seen, factors);
  } else if (!step.is_open) {
    factors.insert(index);
  }
}

std::set<int> critical_operands(const Integrand& integrand, int field) {
  using enum Operation;
  std::set<int> seen, operands;
  for (const Step& step : integrand.steps) {
    const Operation operation = step.operation;
    const bool is_root = operation == sqrt || (operation == power && step.exponent.value_or(-1) < 0);
    if (operation == divide) add_factors(integrand, step.right, field, seen, operands);
    if (is_root || operation == log || operation == abs || operation == signum)
      add_factors(integrand, step.left, field, seen, operands);
  }
  return operands;
}

/// The zero of the line through the values of `f` at two points.
Ball secant_zero(const BallFunction& f, const Ball& first, const Ball& second, long bits) {
  Ball zero, rise = f(second);
  const Ball at_first = f(first);
  arb_sub(rise, rise, at_first, bits);
  arb_sub(zero, second, first, bits);
  arb_div(zero, zero, rise, bits);
  arb_mul(zero, zero, at_first, bits);
  arb_sub(zero, first, zero, bits);
  return zero;
}

/// By the secant method, from a short range over which `f` changes sign.
Ball refined_zero(const BallFunction& f, Range bracket, long bits) {
  Ball older = ball_of(bracket.low), newer = ball_of(bracket.high);
  for (int round = 0; round < 40; ++round) {
    Ball next = secant_zero(f, older, newer, bits);
    if (arb_is_finite(next) == 0) break;
    mag_zero(arb_radref(next));
    older = std::exchange(newer, std::move(next));
  }
  arb_add_error_2exp_si(newer, -bits / 2);
  return newer;
}

}  // namespace

std::vector<Ball> kinks_of(const Integrand& integrand, int field, Range window, long bits) {
  constexpr int samples = 1009;
  const std::set<int> operands = critical_operands(integrand, field);
  if (operands.empty()) return {};
  BallValues rough(integrand, 64), fine(integrand, bits);
  for (int d = 0; d < integrand.dimension(); ++d) fine.set(d, Ball());
  std::vector<Ball> kinks;
  for (const int operand : operands) {
    if (arb_is_zero(fine[operand]) != 0) kinks.emplace_back();
  }
  for (const int operand : operands) {
    if (integrand.steps[operand].fields != 1U << field) continue;
    const BallFunction f = [&](const Ball& x) {
      fine.set(field, x);
      return fine[operand];
    };
    if (integrand.steps[operand].is_linear) {
      kinks.push_back(secant_zero(f, Ball(), Ball(1), bits));
      continue;
    }
    double last_x = 0;
    int last_sign = 0;
    for (int k = 0; k < samples; ++k) {
      const double x = window.low + window.width() * (k + 0.5) / samples;
      rough.set(field, ball_of(x));
      const int sign = arb_sgn_nonzero(rough[operand]);
      if (sign == 0) continue;
      if (sign == -last_sign) kinks.push_back(refined_zero(f, {last_x, x}, bits));
      last_x = x;
      last_sign = sign;
    }
  }
  std::erase_if(kinks, [](const Ball& kink) { return arb_is_finite(kink) == 0; });
  return kinks;
}

}  // namespace lce::fields

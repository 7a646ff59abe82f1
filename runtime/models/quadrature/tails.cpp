#include "runtime/models/quadrature/tails.hpp"

#include "runtime/models/quadrature/growth.hpp"
#include "runtime/system/context.hpp"

namespace lce::quadrature {

Convergence convergence(const HalfLine& action, long lowest_n, long highest_n) {
  bool normalisable = false;
  // A constant C in the action hides a power law until log x is about |C|.
  for (const long doublings : {2, 4, 6, 8, 12, 20, 40, 80, 126}) {
    check_cancelled();
    Ball start;
    arb_mul_2exp_fmpz(start, Ball(1), lce::power(Rational(2), doublings).numerator().get());
    try {
      const Interval decay = action_over_logarithm(action, start);
      if (is_below(Ball(highest_n), decay.low())) return Convergence::all;
      if (!is_below(Ball(lowest_n), decay.high())) return Convergence::none;
      normalisable = normalisable || is_below(Ball(lowest_n), decay.low());
    } catch (const NotReal&) {
      return Convergence::not_real;
    }
  }
  return normalisable ? Convergence::lowest : Convergence::unknown;
}

/// With exp(-S) <= x^-c, the integral from X on is at most X^(n - c) / (c - n).
std::vector<Ball> tail_actions(const HalfLine& action, const Ball& start, const std::vector<long>& ns) {
  const Ball decay = action_over_logarithm(action, start).low();
  Ball logarithm;
  arb_log(logarithm, start, growth_bits);
  std::vector<Ball> bounds;
  bounds.reserve(ns.size());
  for (const long n : ns) {
    Ball excess;
    arb_sub_si(excess, decay, n, growth_bits);
    Ball bound;
    arb_log(bound, excess, MAG_BITS);
    arb_addmul(bound, excess, logarithm, growth_bits);
    bounds.push_back(Interval(bound, bound, growth_bits).low());
  }
  return bounds;
}

}  // namespace lce::quadrature

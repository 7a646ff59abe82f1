#include "runtime/models/quadrature/interval.hpp"

#include <algorithm>

#include "runtime/models/operations.hpp"

namespace lce::quadrature {
namespace {

bool is_infinite(const Ball& end) {
  return arf_is_inf(arb_midref(end)) != 0;
}

int sign_of(const Ball& end) {
  return arf_sgn(arb_midref(end));
}

/// The lower (-1) or upper (1) end of a ball.
Ball end_of(const Ball& ball, int side, long bits) {
  if (is_infinite(ball) && mag_is_zero(arb_radref(ball)) != 0) return ball;
  if (arb_is_finite(ball) == 0) return infinity(side);
  Ball end;
  (side < 0 ? arb_get_lbound_arf : arb_get_ubound_arf)(arb_midref(end), ball, bits);
  return end;
}

Interval whole_line(long bits) {
  return {infinity(-1), infinity(1), bits};
}

Interval magnitude(const Interval& x) {
  Interval negated = x * Interval(-1, x.bits());
  if (sign_of(x.low()) >= 0) return x;
  if (sign_of(x.high()) <= 0) return negated;
  return {Ball(), std::max(x.high(), negated.high(), is_below), x.bits()};
}

/// The part of `x` that is not negative.
Interval within_domain(const Interval& x) {
  if (x.sign() < 0) throw NotReal();
  return sign_of(x.low()) >= 0 ? x : Interval(Ball(), x.high(), x.bits());
}

Ball end_power(const Ball& end, const Real& exponent, long bits) {
  if (sign_of(end) == 0 || is_infinite(end))
    return is_infinite(end) == exponent.is_positive() ? infinity(1) : Ball();
  Ball value;
  arb_pow_fmpq(value, end, exponent.exact().get(), bits);
  return value;
}

/// For a base that is not negative.
Interval positive_power(const Interval& base, const Real& exponent) {
  const Ball first = end_power(base.low(), exponent, base.bits());
  const Ball second = end_power(base.high(), exponent, base.bits());
  return within_domain(exponent.is_positive() ? Interval(first, second, base.bits())
                                              : Interval(second, first, base.bits()));
}

/// An increasing function at one end of an interval; `side` is -1 at the lower end.
Ball increasing_at(Operation operation, Ball end, int side, long bits) {
  using enum Operation;
  // Past this size the exponential is replaced by a bound, which keeps all exponents small.
  constexpr long largest_exponent = 50;
  const int sign = sign_of(end);
  const bool huge = arf_cmpabs_2exp_si(arb_midref(end), largest_exponent) > 0;
  if (operation == Operation::signum) return Ball(sign);
  if (operation == asinh && is_infinite(end)) return end;
  if (operation == erf && arf_cmpabs_2exp_si(arb_midref(end), 20) > 0) {
    Ball limit(sign);
    mag_set_ui_2exp_si(arb_radref(limit), 1, -(1L << 39));  // erfc(x) < exp(-x^2)
    return limit;
  }
  if (operation == log && (sign == 0 || is_infinite(end))) return infinity(sign == 0 ? -1 : 1);
  if (operation == atan && is_infinite(end)) {
    arb_const_pi(end, bits);
    arb_mul_2exp_si(end, end, -1);
    arb_mul_si(end, end, sign, bits);
    return end;
  }
  if (huge && operation != log && operation != atan && operation != asinh) {
    if (sign == side)
      return operation == tanh ? Ball(sign) : operation == exp && sign < 0 ? Ball() : infinity(sign);
    arb_mul_2exp_si(end, Ball(sign), largest_exponent);
  }
  apply_function(operation, end, bits);
  return end;
}

Interval periodic(Operation operation, const Interval& x) {
  const long bits = x.bits();
  Ball value;
  arb_union(value, x.low(), x.high(), bits);
  if (!x.is_finite() || mag_cmp_2exp_si(arb_radref(value), 1) > 0) return {Ball(-1), Ball(1), bits};
  apply_function(operation, value, bits);
  return {value, value, bits};
}

}  // namespace

Interval::Interval(const Real& value, long bits) : Interval(value.ball(bits), value.ball(bits), bits) {}

Interval::Interval(const Ball& low, const Ball& high, long bits)
    : low_(end_of(low, -1, bits)), high_(end_of(high, 1, bits)), bits_(bits) {}

bool Interval::is_finite() const {
  return !is_infinite(low_) && !is_infinite(high_);
}

bool Interval::is_zero() const {
  return sign_of(low_) == 0 && sign_of(high_) == 0;
}

int Interval::sign() const {
  return sign_of(low_) > 0 ? 1 : sign_of(high_) < 0 ? -1 : 0;
}

Interval intersection(const Interval& first, const Interval& second) {
  return {std::max(first.low(), second.low(), is_below), std::min(first.high(), second.high(), is_below),
          first.bits()};
}

Ball hull(const Interval& interval) {
  Ball ball;
  arb_union(ball, interval.low(), interval.high(), interval.bits());
  if (!interval.is_finite()) arb_zero_pm_inf(ball);
  return ball;
}

Ball infinity(int sign) {
  Ball end;
  (sign > 0 ? arb_pos_inf : arb_neg_inf)(end);
  return end;
}

bool is_below(const Ball& first, const Ball& second) {
  return arf_cmp(arb_midref(first), arb_midref(second)) < 0;
}

Interval operator+(const Interval& first, const Interval& second) {
  Ball low;
  Ball high;
  arf_add(arb_midref(low), arb_midref(first.low()), arb_midref(second.low()), first.bits(), ARF_RND_FLOOR);
  arf_add(arb_midref(high), arb_midref(first.high()), arb_midref(second.high()), first.bits(), ARF_RND_CEIL);
  return {low, high, first.bits()};
}

Interval operator*(const Interval& first, const Interval& second) {
  Ball low = infinity(1);
  Ball high = infinity(-1);
  for (const Ball* left : {&first.low(), &first.high()}) {
    for (const Ball* right : {&second.low(), &second.high()}) {
      Ball product;  // zero times infinity is zero, since an infinite end is not a point of the interval
      if (sign_of(*left) != 0 && sign_of(*right) != 0) {
        arf_mul(arb_midref(product), arb_midref(*left), arb_midref(*right), ARF_PREC_EXACT, ARF_RND_DOWN);
      }
      if (is_below(product, low)) low = product;
      if (is_below(high, product)) high = product;
    }
  }
  return {low, high, first.bits()};
}

Interval power(const Interval& base, const Real& exponent) {
  if (exponent.is_zero()) return {1, base.bits()};
  if (!exponent.is_integer()) return positive_power(within_domain(base), exponent);
  Interval size = positive_power(magnitude(base), exponent);
  if ((exponent / 2).is_integer() || sign_of(base.low()) >= 0) return size;
  const Interval minus_one(-1, base.bits());
  if (sign_of(base.high()) <= 0) return size * minus_one;
  if (exponent.is_negative()) return whole_line(base.bits());
  const Interval below = positive_power(within_domain(base * minus_one), exponent) * minus_one;
  return {below.low(), positive_power(within_domain(base), exponent).high(), base.bits()};
}

Interval function(Operation operation, const Interval& argument) {
  if (operation == Operation::abs) return magnitude(argument);
  if (operation == Operation::sin || operation == Operation::cos) return periodic(operation, argument);
  const Interval x = operation == Operation::cosh  ? magnitude(argument)
                     : operation == Operation::log ? within_domain(argument)
                                                   : argument;
  return {increasing_at(operation, x.low(), -1, x.bits()), increasing_at(operation, x.high(), 1, x.bits()),
          x.bits()};
}

Interval over_argument(Operation operation, const Interval& x) {
  const Interval half(Real(1) / 2, x.bits());
  if (is_below(half.low(), magnitude(x).high())) return function(operation, x) * power(x, -1);
  // For |x| <= 1/2, erf(x)/x lies between 1 and 2/sqrt(pi), and the others are 1 + c x^2 with |c| < 1.
  if (operation == Operation::erf) return {Ball(1), (Real(8) / 7).ball(x.bits()), x.bits()};
  return Interval(1, x.bits()) + power(x, 2) * Interval(Ball(-1), Ball(1), x.bits());
}

std::vector<Interval> step_ranges(const HalfLine& action, const Interval& radius) {
  std::vector<Interval> ranges;
  ranges.reserve(action.steps.size());
  for (const Step& step : action.steps) {
    switch (step.operation) {
      case Operation::symbol:
        ranges.push_back(Interval(step.factor, radius.bits()) * power(radius, step.exponent));
        break;
      case Operation::add:
        ranges.push_back(ranges[step.left] + ranges[step.right]);
        break;
      case Operation::multiply:
        ranges.push_back(ranges[step.left] * ranges[step.right]);
        break;
      case Operation::power:
        ranges.push_back(power(ranges[step.left], step.exponent));
        break;
      default:
        ranges.push_back((step.over_argument ? over_argument : function)(step.operation, ranges[step.left]));
    }
  }
  return ranges;
}

}  // namespace lce::quadrature

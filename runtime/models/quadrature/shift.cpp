#include "runtime/models/quadrature/shift.hpp"

#include <algorithm>

#include "runtime/models/operations.hpp"
#include "runtime/models/quadrature/step_list.hpp"

namespace lce::quadrature {
namespace {

class Shifter {
 public:
  Shifter(const HalfLine& action, const Zero& zero, int direction, long bits)
      : action_(action.steps),
        zero_(zero),
        direction_(direction),
        bits_(bits),
        steps_(bits),
        parts_(action_.size()) {
    const std::vector<std::vector<Real>> polynomials = step_polynomials(action_);
    for (int i = 0; i < std::ssize(parts_); ++i) {
      Part& part = parts_[i];
      part.polynomial = polynomial_around(polynomials[i], zero, direction);
      part.limit = part.polynomial.empty() ? limit_of(action_[i]) : part.polynomial.front();
      if (i == zero.step) part.limit = 0;
    }
    for (std::size_t i = parts_.size(); i-- > 0;) {
      Part& part = parts_[i];
      part.needs_change = part.needs_change || part.vanishes();
      for (const int operand : {action_[i].left, action_[i].right}) {
        if (operand >= 0 && part.needs_change && part.polynomial.empty()) parts_[operand].needs_change = true;
      }
    }
  }

  /// False if the step that is known to vanish has an operand whose limit is not known.
  bool is_possible() const {
    return std::ranges::all_of(parts_, [](const Part& part) { return part.limit || !part.needs_change; });
  }

  /// Whether no operand that has a limit other than 0 reaches 0, or moves far, where that matters.
  bool holds_on(const std::vector<Interval>& ranges) const {
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Step& step = action_[i];
      if (step.is_monomial() || step.right >= 0) continue;
      const Interval& range = ranges[step.left];
      if (!parts_[step.left].limit) {
        const bool has_both_signs = is_below(range.low(), Ball()) && is_below(Ball(), range.high());
        if (has_both_signs && step.is_singular_at_zero() && zero_.place.is_zero()) return false;
        continue;
      }
      const bool changes = parts_[i].needs_change && parts_[i].polynomial.empty();
      if (parts_[step.left].vanishes() || (!changes && !step.is_singular_at_zero())) continue;
      const bool needs_sign = step.is_singular_at_zero() || step.operation == Operation::power ||
                              step.operation == Operation::atan;
      if (needs_sign ? range.sign() == 0 : mag_cmp_2exp_si(arb_radref(hull(range)), 0) > 0) return false;
    }
    return true;
  }

  HalfLine program() {
    const int distance = steps_.monomial(direction_, 1);
    variable_ = {zero_.place, {}, true, steps_.sum(steps_.constant(zero_.place), distance), distance};
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Step& step = action_[i];
      Part& part = parts_[i];
      if (part.needs_change && !part.polynomial.empty()) {
        part.polynomial.front() = 0;
        part.change = steps_.polynomial(part.polynomial);
      } else if (part.needs_change) {
        part.change = change_of(step, steps_.constant(part.limit.value_or(0)));
      }
      part.whole = part.vanishes()      ? part.change
                   : step.is_constant() ? steps_.constant(step.factor)
                   : step.is_monomial()
                       ? steps_.times(step.factor, steps_.power(variable_.whole, step.exponent))
                       : steps_.applied(step, parts_[step.left].whole, parts_[std::max(step.right, 0)].whole);
    }
    return steps_.program(parts_.back().whole);
  }

 private:
  /// A step of the action is `whole`, which is also `limit` + `change` if it has a limit at d = 0.
  struct Part {
    std::optional<Real> limit;
    std::vector<Real> polynomial;
    bool needs_change = false;
    int whole = -1;
    int change = -1;

    bool vanishes() const { return limit && limit->is_zero(); }
  };

  std::optional<Real> limit_of(const Step& step) const {
    const std::optional<Real> x = step.is_monomial() ? zero_.place : parts_[step.left].limit;
    const std::optional<Real> y = step.right >= 0 ? parts_[step.right].limit : step.exponent;
    if (!x || !y || step.operation == Operation::signum) return std::nullopt;
    const bool has_sign = x->is_zero() || x->is_positive() || x->is_negative();
    if (step.right < 0 && !has_sign) return std::nullopt;
    try {
      if (step.is_monomial()) return step.factor * operation_result(Operation::power, *x, *y, bits_);
      return operation_result(step.operation, *x, *y, bits_);
    } catch (const std::domain_error&) {
      return std::nullopt;  // a pole or a logarithm
    }
  }

  int half(int x) { return steps_.times(Real(1) / 2, x); }

  /// exp(x) - 1
  int exp_minus_one(int x) {
    return steps_.times(2, steps_.product(steps_.function(Operation::exp, half(x)),
                                          steps_.function(Operation::sinh, half(x))));
  }

  /// log(x/a) = asinh((x - a) (x + a)/(2 a x)), where a is the limit of x.
  int log_ratio(const Part& x) {
    const int a = steps_.constant(x.limit.value_or(0));
    const int mean = steps_.quotient(half(steps_.sum(x.whole, a)), steps_.product(a, x.whole));
    return steps_.function(Operation::asinh, steps_.product(x.change, mean));
  }

  int power_change(const Part& x, const Real& exponent, int limit) {
    return steps_.product(limit, exp_minus_one(steps_.times(exponent, log_ratio(x))));
  }

  /// f(x) - f(a), where a is the limit of x, and `limit` is the step f(a).
  int change_of(const Step& step, int limit) {
    using enum Operation;
    if (step.is_constant()) return steps_.constant(0);
    if (step.is_monomial()) {
      return variable_.vanishes() ? steps_.monomial(step.factor, step.exponent)
                                  : power_change(variable_, step.exponent, limit);
    }
    const Part& x = parts_[step.left];
    const Part& y = parts_[std::max(step.right, 0)];
    const int a = steps_.constant(x.limit.value_or(0));
    if (step.operation == add) return steps_.sum(x.change, y.change);
    if (step.operation == multiply) {
      const int first = steps_.product(x.change, y.whole);
      return x.vanishes() ? first : steps_.sum(first, steps_.product(a, y.change));
    }
    if (x.vanishes() && (step.operation == power || step.operation == abs || parity(step.operation) < 0))
      return steps_.applied(step, x.change, -1);
    // f(x) - f(a) = 2 f'((x + a)/2) g((x - a)/2), with g = sin or sinh
    const auto by_halves = [&](int factor, Operation slope, Operation g) {
      const int middle = steps_.function(slope, steps_.sum(a, half(x.change)));
      return steps_.times(factor, steps_.product(middle, steps_.function(g, half(x.change))));
    };
    const int one = steps_.constant(1);
    switch (step.operation) {
      case power:
        return power_change(x, step.exponent, limit);
      case abs:
        return steps_.product(steps_.function(signum, a), x.change);
      case exp:
        return steps_.product(limit, exp_minus_one(x.change));
      case log:
        return log_ratio(x);
      case sin:
        return by_halves(2, cos, sin);
      case cos:
        return by_halves(-2, sin, sin);
      case sinh:
        return by_halves(2, cosh, sinh);
      case cosh:
        return by_halves(2, sinh, sinh);
      case tanh:
        return steps_.quotient(steps_.function(sinh, x.change),
                               steps_.product(steps_.function(cosh, a), steps_.function(cosh, x.whole)));
      case atan:
        return steps_.function(atan, steps_.quotient(x.change, steps_.sum(one, steps_.product(a, x.whole))));
      default:
        return steps_.difference(steps_.function(step.operation, x.whole), limit);
    }
  }

  const std::vector<Step>& action_;
  const Zero& zero_;
  int direction_;
  long bits_;
  StepList steps_;
  std::vector<Part> parts_;
  Part variable_;
};

}  // namespace

std::optional<HalfLine> shifted(const HalfLine& action, const Zero& zero, int direction,
                                const std::vector<Interval>& ranges, long bits) {
  Shifter shifter(action, zero, direction, bits);
  if (!shifter.is_possible() || (!ranges.empty() && !shifter.holds_on(ranges))) return std::nullopt;
  return shifter.program();
}

}  // namespace lce::quadrature

#include "runtime/models/quadrature/exponentials.hpp"

#include "runtime/models/operations.hpp"
#include "runtime/models/quadrature/analytic.hpp"
#include "runtime/models/quadrature/step_list.hpp"

namespace lce::quadrature {
namespace {

/// A sum of steps, each with a rational coefficient. Equal steps cancel exactly, as balls would not.
using Exponent = std::map<int, Rational>;

Exponent plus_multiple(Exponent first, const Exponent& second, const Rational& factor) {
  for (const auto& [step, coefficient] : second) {
    if ((first[step] += factor * coefficient).is_zero()) first.erase(step);
  }
  return first;
}

/// One value in two forms: the step `plain`, and exp(exponent) times the step `rest`.
struct Factored {
  int plain;
  int rest = plain;
  Exponent exponent = {};
};

/// Every rewriting here is an identity. The values at the centre only choose between them.
class Factoriser {
 public:
  Factoriser(int rate, Ball centre, long bits)
      : rate_(rate), centre_(std::move(centre)), bits_(bits), steps_(bits) {}

  HalfLine rewrite(const HalfLine& action) {
    constexpr std::size_t longest_exponent = 8;
    std::vector<Factored> parts;
    parts.reserve(action.steps.size());
    for (const Step& step : action.steps) {
      Factored part = step.is_monomial() ? monomial(step)
                                         : factored(step, parts[step.left], parts[std::max(step.right, 0)]);
      parts.push_back(part.exponent.size() > longest_exponent ? Factored{part.plain} : std::move(part));
    }
    return steps_.program(parts.back().plain);
  }

 private:
  Ball value(int index) {
    while (std::ssize(values_) <= index)
      values_.push_back(step_value(steps_[static_cast<int>(values_.size())], values_, centre_, bits_));
    return values_[index];
  }

  int step_of(const Exponent& exponent) {
    int total = steps_.constant(0);
    for (const auto& [step, coefficient] : exponent)
      total = steps_.sum(total, steps_.times(Real(coefficient), step));
    return total;
  }

  Exponent exponent_of(int index) {
    const Step step = steps_[index];
    if (step.is_monomial() && step.factor.is_exact())
      return {{steps_.monomial(1, step.exponent), step.factor.exact()}};
    return {{index, 1}};
  }

  Factored joined(Exponent exponent, int rest) {
    return {steps_.product(steps_.function(Operation::exp, step_of(exponent)), rest), rest,
            std::move(exponent)};
  }

  Ball log_size(const Factored& x) {
    Ball size = value(x.rest);
    arb_get_abs_ubound_arf(arb_midref(size), Ball(size), bits_);
    mag_zero(arb_radref(size));
    if (arb_is_zero(size) != 0) return infinity(-1);
    arb_log(size, size, bits_);
    arb_add(size, size, value(step_of(x.exponent)), bits_);
    return size;
  }

  Factored monomial(const Step& step) {
    if (rate_ == 0 || step.is_constant()) return {steps_.monomial(step.factor, step.exponent)};
    return joined({{steps_.monomial(1, 1), rate_ * step.exponent.exact()}}, steps_.constant(step.factor));
  }

  Factored sum(int plain, const Factored& x, const Factored& y) {
    if (x.exponent.empty() && y.exponent.empty()) return {plain};
    const bool second_leads = is_below(log_size(x), log_size(y));
    const Factored& large = second_leads ? y : x;
    const Factored& small = second_leads ? x : y;
    const int ratio = joined(plus_multiple(small.exponent, large.exponent, -1), small.rest).plain;
    return {plain, steps_.sum(large.rest, ratio), large.exponent};
  }

  Factored function(Operation operation, int plain, const Factored& x) {
    using enum Operation;
    const Ball argument = value(x.plain);
    const bool is_large = arf_cmpabs_2exp_si(arb_midref(argument), 1) > 0;
    if (is_large && (operation == cosh || operation == sinh)) {
      const int side = arf_sgn(arb_midref(argument));
      const int minor = steps_.function(exp, steps_.times(-2 * side, x.plain));
      const int both = steps_.sum(steps_.constant(1), steps_.times(operation == cosh ? 1 : -1, minor));
      return {plain, steps_.times(Real(operation == cosh ? 1 : side) / 2, both),
              plus_multiple({}, exponent_of(x.plain), side)};
    }
    if (is_large && operation == asinh && !x.exponent.empty()) {  // log |x| + log(1 + sqrt(1 + 1/x^2))
      const int one = steps_.constant(1);
      const int inverse = joined(plus_multiple({}, x.exponent, -2), steps_.power(x.rest, -2)).plain;
      const int tail = steps_.sum(one, steps_.power(steps_.sum(one, inverse), Real(1) / 2));
      const int size = steps_.function(log, steps_.product(steps_.function(abs, x.rest), tail));
      return {steps_.product(steps_.function(signum, x.rest), steps_.sum(step_of(x.exponent), size))};
    }
    const bool is_small = arf_cmpabs_2exp_si(arb_midref(argument), -3) < 0;
    if (!is_small || parity(operation) >= 0 || x.exponent.empty()) return {plain};
    return {plain, steps_.product(x.rest, steps_.over_argument(operation, x.plain)), x.exponent};
  }

  Factored factored(const Step& step, const Factored& x, const Factored& y) {
    using enum Operation;
    const int plain = steps_.applied(step, x.plain, y.plain);
    switch (step.operation) {
      case add:
        return sum(plain, x, y);
      case multiply: {
        Factored product = joined(plus_multiple(x.exponent, y.exponent, 1), steps_.product(x.rest, y.rest));
        if (x.exponent.empty() || y.exponent.empty()) product.plain = plain;
        return product;
      }
      case power: {
        Factored raised =
            joined(plus_multiple({}, x.exponent, step.exponent.exact()), steps_.power(x.rest, step.exponent));
        if (!step.is_singular_at_zero()) raised.plain = plain;
        return raised;
      }
      case abs:
        return joined(x.exponent, steps_.function(abs, x.rest));
      case signum:
        return {steps_.function(signum, x.rest)};
      case log:
        return {steps_.sum(step_of(x.exponent), steps_.function(log, x.rest))};
      case exp:
        if (steps_[plain].is_constant()) return {plain};
        return {plain, steps_.constant(1), exponent_of(x.plain)};
      default:
        return function(step.operation, plain, x);
    }
  }

  int rate_;
  Ball centre_;
  long bits_;
  StepList steps_;
  std::vector<Ball> values_;  ///< of the first steps, at the centre
};

}  // namespace

bool hides_exponentials(const HalfLine& action) {
  using enum Operation;
  std::vector<bool> holds;
  for (const Step& step : action.steps) {
    const bool inside = (step.left >= 0 && holds[step.left]) || (step.right >= 0 && holds[step.right]);
    if (inside && step.is_singular_at_zero()) return true;
    holds.push_back(inside || step.operation == exp || step.operation == cosh || step.operation == sinh);
  }
  return false;
}

HalfLine with_exponentials_apart(const HalfLine& action, int rate, const Ball& centre, long bits) {
  return Factoriser(rate, centre, bits).rewrite(action);
}

}  // namespace lce::quadrature

#include "runtime/models/quadrature/analytic.hpp"

#include <algorithm>

#include "runtime/algebra/arb.hpp"

#include LCE_ARB_HEADER(acb.h)

namespace lce::quadrature {

class Continuation::Complex {
 public:
  Complex() { acb_init(value_); }
  explicit Complex(const Ball& real) : Complex() { acb_set_arb(value_, real); }
  Complex(const Complex& other) : Complex() { acb_set(value_, other.value_); }
  Complex& operator=(const Complex&) = delete;
  ~Complex() { acb_clear(value_); }

  operator acb_ptr() { return value_; }
  operator acb_srcptr() const { return value_; }
  acb_ptr operator->() { return value_; }
  acb_srcptr operator->() const { return value_; }

 private:
  acb_t value_;
};

struct Continuation::Jet {
  Complex value;
  Complex slope;
};

namespace {

/// Not finite unless the power is analytic on all of `base`.
void analytic_power(acb_t result, const acb_t base, const Real& exponent, long bits) {
  if (exponent.is_integer()) {
    acb_pow_fmpz(result, base, fmpq_numref(exponent.exact().get()), bits);
  } else {
    acb_log_analytic(result, base, 1, bits);
    acb_mul_arb(result, result, exponent.ball(bits), bits);
    acb_exp(result, result, bits);
  }
}

/// A function of x, and its derivative with respect to x. Not finite unless it is analytic on all of `x`.
void analytic_function(acb_t value, acb_t slope, Operation operation, const acb_t x, long bits) {
  switch (operation) {
    case Operation::exp:
      acb_exp(value, x, bits);
      return acb_set(slope, value);
    case Operation::log:
      acb_log_analytic(value, x, 1, bits);
      return acb_inv(slope, x, bits);
    case Operation::sin:
      return acb_sin_cos(value, slope, x, bits);
    case Operation::cos:
      acb_sin_cos(slope, value, x, bits);
      return acb_neg(slope, slope);
    case Operation::sinh:
      return acb_sinh_cosh(value, slope, x, bits);
    case Operation::cosh:
      return acb_sinh_cosh(slope, value, x, bits);
    case Operation::tanh:
      acb_tanh(value, x, bits);
      acb_sqr(slope, value, bits);
      acb_sub_ui(slope, slope, 1, bits);
      return acb_neg(slope, slope);
    default: {
      Ball height;
      arb_abs(height, acb_imagref(x));
      acb_atan(value, x, bits);
      if (arb_contains_zero(acb_realref(x)) != 0 && arb_lt(height, Ball(1)) == 0) acb_indeterminate(value);
      acb_sqr(slope, x, bits);
      acb_add_ui(slope, slope, 1, bits);
      return acb_inv(slope, slope, bits);
    }
  }
}

}  // namespace

Continuation::Continuation(const HalfLine& action, const std::vector<Interval>& ranges) : action_(action) {
  signs_.reserve(action.steps.size());
  for (const Step& step : action.steps) {
    const Interval& operand = ranges[std::max(step.left, 0)];
    signs_.push_back(!is_below(operand.low(), Ball()) ? 1 : !is_below(Ball(), operand.high()) ? -1 : 0);
  }
}

Continuation::Jet Continuation::evaluate(const Complex& z, bool with_slope, long bits) const {
  std::vector<Jet> jets(action_.steps.size());
  for (std::size_t i = 0; i < jets.size(); ++i) {
    const Step& step = action_.steps[i];
    auto& [value, slope] = jets[i];
    const Jet& x = jets[std::max(step.left, 0)];
    const Jet& y = jets[std::max(step.right, 0)];
    if (step.operation == Operation::add) {
      acb_add(value, x.value, y.value, bits);
      acb_add(slope, x.slope, y.slope, bits);
    } else if (step.operation == Operation::multiply) {
      acb_mul(value, x.value, y.value, bits);
      if (with_slope) acb_mul(slope, x.value, y.slope, bits);
      if (with_slope) acb_addmul(slope, x.slope, y.value, bits);
    } else if (step.operation == Operation::symbol || step.operation == Operation::power) {
      const bool monomial = step.operation == Operation::symbol;
      const Complex& base = monomial ? z : x.value;
      const Complex factor(monomial ? step.factor.ball(bits) : Ball(1));
      analytic_power(value, base, step.exponent, bits);
      acb_mul(value, value, factor, bits);
      if (with_slope && !step.exponent.is_zero()) {
        analytic_power(slope, base, step.exponent - 1, bits);
        acb_mul_arb(slope, slope, step.exponent.ball(bits), bits);
        acb_mul(slope, slope, monomial ? factor : x.slope, bits);
      }
    } else if (step.operation == Operation::abs) {
      acb_mul_si(value, x.value, signs_[i], bits);
      acb_mul_si(slope, x.slope, signs_[i], bits);
      if (signs_[i] == 0) acb_indeterminate(value);
    } else {
      analytic_function(value, slope, step.operation, x.value, bits);
      acb_mul(slope, slope, x.slope, bits);
    }
    if (acb_is_finite(value) == 0) return jets[i];
  }
  return jets.back();
}

Ball Continuation::at(const Ball& r, long bits) const {
  const Jet jet = evaluate(Complex(r), false, bits);
  Ball value;
  arb_set(value, acb_realref(jet.value));
  if (acb_is_finite(jet.value) == 0) arb_indeterminate(value);
  return value;
}

std::optional<Interval> Continuation::on_box(const Ball& centre, const Ball& half_width,
                                             const Ball& half_height, long bits) const {
  Complex offset;
  arb_add_error(acb_realref(offset), half_width);
  arb_add_error(acb_imagref(offset), half_height);
  Complex box;
  acb_add_arb(box, offset, centre, bits);
  const Jet jet = evaluate(box, true, bits);
  if (acb_is_finite(jet.value) == 0) return std::nullopt;

  Ball direct;
  arb_set(direct, acb_realref(jet.value));
  Ball centred = at(centre, bits);
  acb_mul(offset, offset, jet.slope, bits);
  arb_add(centred, centred, acb_realref(offset), bits);
  if (arb_is_finite(centred) != 0) arb_intersection(direct, direct, centred, bits);
  return Interval(direct, direct, bits);
}

}  // namespace lce::quadrature

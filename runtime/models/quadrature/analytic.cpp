#include "runtime/models/quadrature/analytic.hpp"

#include <algorithm>

#include "runtime/models/operations.hpp"

namespace lce::quadrature {
namespace {

void intersect(Complex& value, const Complex& other, long bits) {
  if (acb_is_finite(other) == 0) return;
  for (const auto& [part, bound] :
       {std::pair(acb_realref(value), acb_realref(other)), {acb_imagref(value), acb_imagref(other)}}) {
    if (mag_cmp(arb_radref(bound), arb_radref(part)) < 0) arb_intersection(part, part, bound, bits);
  }
}

}  // namespace

Ball step_value(const Step& step, const std::vector<Ball>& earlier, const Ball& r, long bits) {
  Ball value;
  if (step.operation == Operation::add || step.operation == Operation::multiply) {
    (step.operation == Operation::add ? arb_add : arb_mul)(value, earlier[step.left], earlier[step.right],
                                                           bits);
  } else if (step.is_constant()) {
    value = step.factor.ball(bits);
  } else if (step.is_monomial() || step.operation == Operation::power) {
    arb_pow_fmpq(value, step.is_monomial() ? r : earlier[step.left], step.exponent.exact().get(), bits);
    if (step.is_monomial() && !step.factor.equals(1)) arb_mul(value, value, step.factor.ball(bits), bits);
  } else {
    value = earlier[step.left];
    if (step.over_argument && arb_contains_zero(value) != 0)
      return hull(over_argument(step.operation, {value, value, bits}));
    apply_function(step.operation, value, bits);
    if (step.over_argument) arb_div(value, value, earlier[step.left], bits);
  }
  return value;
}

Ball value_at(const HalfLine& action, const Ball& r, long bits) {
  std::vector<Ball> values;
  values.reserve(action.steps.size());
  for (const Step& step : action.steps) values.push_back(step_value(step, values, r, bits));
  return std::move(values.back());
}

Continuation::Continuation(const HalfLine& action, const std::vector<Interval>& ranges, Ball centre,
                           int order, long bits)
    : action_(action), centre_(std::move(centre)), order_(order), bits_(bits) {
  signs_.reserve(action.steps.size());
  for (const Step& step : action.steps) {
    const Interval& operand = ranges[std::max(step.left, 0)];
    signs_.push_back(!is_below(operand.low(), Ball()) ? 1 : !is_below(Ball(), operand.high()) ? -1 : 0);
  }
  std::vector<Taylor> series(action.steps.size());
  if (expand(series, Complex(), order)) at_centre_ = std::move(series);
}

void Continuation::tighten(Taylor& on_box, const Taylor& at_centre, const Complex& offset) const {
  Complex value = on_box[0];
  for (const int order : {1, order_}) {
    Complex form = on_box[order];
    for (int n = order - 1; n >= 0; --n) {
      acb_mul(form, form, offset, bits_);
      acb_add(form, form, at_centre[n], bits_);
    }
    intersect(value, form, bits_);
    if (order_ == 1) break;
  }
  acb_poly_set_coeff_acb(on_box, 0, value);
}

bool Continuation::expand(std::vector<Taylor>& series, const Complex& offset, long length) const {
  Complex box;
  acb_add_arb(box, offset, centre_, bits_);
  Taylor variable;
  acb_poly_set_acb(variable, box);
  if (length > 1) acb_poly_set_coeff_si(variable, 1, 1);
  for (std::size_t i = 0; i < series.size(); ++i) {
    const Step& step = action_.steps[i];
    const Taylor& x = step.is_monomial() ? variable : series[step.left];
    int sign = signs_[i];
    if (sign == 0 && step.is_singular_at_zero()) sign = arb_sgn_nonzero(acb_realref(x[0]));
    if (!taylor_step(series[i], step, x, series[std::max(step.right, 0)], sign, length, bits_) ||
        acb_is_finite(series[i][0]) == 0)
      return false;
    if (!at_centre_.empty() && (order_ > 1 || i + 1 == series.size()))
      tighten(series[i], at_centre_[i], offset);
  }
  return true;
}

std::optional<BoxBounds> Continuation::on_box(const Ball& half_width, const Ball& half_height) const {
  Complex offset;
  arb_add_error(acb_realref(offset), half_width);
  arb_add_error(acb_imagref(offset), half_height);
  std::vector<Taylor> series(action_.steps.size());
  if (at_centre_.empty() || !expand(series, offset, order_ + 1)) return std::nullopt;
  Ball real_part;
  arb_set(real_part, acb_realref(series.back()[0]));
  return BoxBounds{{real_part, real_part, bits_}, series.back()[1]};
}

}  // namespace lce::quadrature

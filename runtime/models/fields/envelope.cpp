#include "runtime/models/fields/envelope.hpp"

namespace lce::fields {
namespace {

/// Enough for constants whose terms cancel by hundreds of digits.
constexpr long constant_bits = 1200;

Rectangle general_power(const Rectangle& base, const Rectangle& exponent) {
  return applied(Operation::exp, exponent * applied(Operation::log, base));
}

Range log_of(double size) {
  return applied(Operation::log, Range(size));
}

}  // namespace

Envelope::Envelope(const Integrand& integrand, const std::vector<Range>& parameters)
    : log_scales(integrand.spin.size()),
      integrand_(&integrand),
      values_(integrand.steps.size()),
      slopes_(values_.size()),
      signs_(values_.size()) {
  const std::vector<Real> constants = constants_of(integrand, constant_bits);
  for (int i = integrand.dimension(); i < std::ssize(values_); ++i) {
    const Step& step = integrand.steps[i];
    if (step.fields != 0) {
      varying_.push_back(i);
    } else if (step.is_constant()) {
      values_[i] = {range_of(constants[i].ball(constant_bits))};
    } else {
      values_[i] = step.parameter >= 0 ? Rectangle{parameters[step.parameter]} : step_value(i);
    }
  }
}

Rectangle Envelope::floored(const Rectangle& operand) const {
  if (floor == 0 || !operand.is_real() || !operand.real.holds_zero()) return operand;
  return {{floor, std::max(floor, operand.real.size())}};
}

Rectangle Envelope::step_value(int index) const {
  using enum Operation;
  const Step& step = integrand_->steps[index];
  const Rectangle &a = values_[step.left], &b = values_[std::max(step.right, 0)];
  if (signs_[index] != 0 && !a.is_real()) {
    const Rectangle sign{signs_[index]};
    return step.operation == abs ? sign * a : sign;
  }
  switch (step.operation) {
    case add:
      return a + b;
    case subtract:
      return a + -b;
    case multiply:
      return a * b;
    case divide:
      return a * inverse(floored(b));
    case negate:
      return -a;
    case power:
      if (step.exponent) return raised(*step.exponent < 0 ? floored(a) : a, *step.exponent);
      return general_power(b.real.low < 0 ? floored(a) : a, b);
    case log:
      if (integrand_->is_log_cosh(step)) return log_cosh(values_[integrand_->steps[step.left].left]);
      return applied(log, floored(a));
    default:
      return applied(step.operation, a);
  }
}

bool Envelope::evaluate(const Box& box, int complex) {
  for (int d = 0; d < integrand_->dimension(); ++d)
    values_[d] = {box[d], d == complex ? box[height_side] : 0};
  try {
    for (const int i : varying_) values_[i] = step_value(i);
  } catch (const OutsideDomain&) {
    if (complex >= 0) {
      evaluate(box, -1);  // throws if the real points are at fault
      return false;
    }
    throw std::domain_error("the integrand is not real at " + place_text(*integrand_, centre_of(box)) +
                            "; give the fields ranges on which it is, and put a complex part into the phase");
  }
  return true;
}

double Envelope::log_envelope(double least_action) const {
  double excess = 0;
  for (std::size_t a = 0; degree > 0 && a < log_scales.size(); ++a) {
    if (log_scales[a] < INFINITY)
      excess = std::max(excess, (log_of(values_[integrand_->spin[a]].size()) - log_scales[a]).high);
  }
  const auto up_to = [](double high) { return Range(-INFINITY, high); };
  return (up_to(-least_action) + up_to(log_of(values_[integrand_->density].size()).high) +
          up_to(values_[integrand_->phase].imaginary.size()) + Range(0, excess) * degree)
      .high;
}

/// By the chain rule, from the action back to the fields.
void Envelope::differentiate_action() {
  using enum Operation;
  std::ranges::fill(slopes_, Rectangle());
  slopes_[integrand_->action] = {1};
  for (auto index = varying_.rbegin(); index != varying_.rend(); ++index) {
    const Step& step = integrand_->steps[*index];
    const Rectangle &slope = slopes_[*index], &value = values_[*index];
    if (slope.is_real() && slope.real.is_zero()) continue;
    const Rectangle &a = values_[step.left], &b = values_[std::max(step.right, 0)];
    const auto pass = [&](int operand, const Rectangle& share) {
      slopes_[operand] = slopes_[operand] + share;
    };
    const auto varies = [&](int operand) { return integrand_->steps[operand].fields != 0; };
    if (step.operation == add || step.operation == subtract) {
      pass(step.left, slope);
      pass(step.right, step.operation == add ? slope : -slope);
    } else if (step.operation == negate) {
      pass(step.left, -slope);
    } else if (step.operation == multiply) {
      if (varies(step.left)) pass(step.left, slope * b);
      if (varies(step.right)) pass(step.right, slope * a);
    } else if (step.operation == divide) {
      pass(step.left, slope * inverse(b));
      if (varies(step.right)) pass(step.right, -slope * value * inverse(b));
    } else if (step.operation == power) {
      pass(step.left,
           slope * b * (step.exponent ? raised(a, *step.exponent - 1) : general_power(a, b + Rectangle{-1})));
      if (varies(step.right)) pass(step.right, slope * value * applied(log, a));
    } else if (integrand_->is_log_cosh(step)) {
      const int argument = integrand_->steps[step.left].left;
      pass(argument, slope * applied(tanh, values_[argument]));
    } else if (signs_[*index] != 0 && !a.is_real()) {
      if (step.operation == abs) pass(step.left, slope * Rectangle{signs_[*index]});
    } else {
      pass(step.left, slope * derivative(step.operation, a, value));
    }
  }
}

/// The action lies in S(c) + S'(box) (box - c) for the centre c, which is far tighter than its plain range
/// where terms cancel.
Assessment Envelope::on(const Box& box, int complex) {
  Box centre;
  std::ranges::transform(box, centre.begin(), [](Range side) { return Range(side.middle()); });
  if (!evaluate(centre, complex)) return {.attained = INFINITY};
  Range expanded = values_[integrand_->action].real;
  Assessment found{.attained = log_envelope(expanded.low)};
  const Range density = applied(Operation::abs, values_[integrand_->density].real);
  least_at_centre_ = (applied(Operation::log, density) - expanded).low;

  if (!evaluate(box, complex)) return found;
  differentiate_action();
  double largest = 0.5;  // a change of the action that is not worth a split
  const auto add_change = [&](int side, Range slope) {
    const Range change = slope * (box[side] - centre[side]);
    expanded = expanded + change;
    if (change.size() < largest) return;
    found.sides = (change.size() == largest ? found.sides : 0) | 1U << side;
    largest = change.size();
  };
  for (int d = 0; d < integrand_->dimension(); ++d) add_change(d, slopes_[d].real);
  if (complex >= 0) add_change(height_side, -slopes_[complex].imaginary);
  found.insists = largest > 1000 && std::isfinite(largest);
  const Rectangle& plain = values_[integrand_->action];
  action_ = {std::max(plain.real.low, expanded.low), std::min(plain.real.high, expanded.high)};
  if (plain.imaginary.is_finite()) found.bound = log_envelope(action_.low);
  if (found.bound < INFINITY) return found;
  found.sides = unbounded_fields();
  if (complex >= 0 && (found.sides >> complex & 1) != 0) found.sides |= 1U << height_side;
  found.insists = true;
  return found;
}

unsigned Envelope::unbounded_fields() const {
  const auto is_bounded = [&](int step) { return step < 0 || std::isfinite(values_[step].size()); };
  unsigned fields = 0;
  for (const int i : varying_) {
    const Step& step = integrand_->steps[i];
    const bool is_inherited = !is_bounded(step.left) || !is_bounded(step.right);
    if (!is_bounded(i) && (!is_inherited || step.operation > Operation::multiply)) fields |= step.fields;
  }
  return fields;
}

void Envelope::continue_from(int field, double x) {
  values_[field] = {x};
  for (const int i : varying_) {
    const Step& step = integrand_->steps[i];
    signs_[i] = 0;
    if (step.fields != 1U << field || step.is_open) continue;
    if (step.is_linear) values_[i] = step_value(i);
    const bool has_kink = step.operation == Operation::abs || step.operation == Operation::signum;
    if (has_kink && integrand_->steps[step.left].is_linear && !values_[step.left].real.holds_zero())
      signs_[i] = values_[step.left].real.low > 0 ? 1 : -1;
  }
}

}  // namespace lce::fields

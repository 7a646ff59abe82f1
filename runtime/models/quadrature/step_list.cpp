#include "runtime/models/quadrature/step_list.hpp"

#include "runtime/models/operations.hpp"

namespace lce::quadrature {
namespace {

void require_modest_power(const Real& exponent) {
  if (exponent.height() > max_exponent_bits) {
    throw std::domain_error("a power is too large or too long: the limit is " +
                            std::to_string(max_exponent_bits) + " bits");
  }
}

bool is_the_constant(const Step& step, int value) {
  return step.is_constant() && step.factor.equals(value);
}

}  // namespace

int StepList::push(Step step) {
  if (step.factor.is_exact()) {  // equal balls need not hold equal numbers
    const auto [entry, is_new] =
        known_.try_emplace({step.operation, step.left, step.right, step.over_argument, step.factor.exact(),
                            step.exponent.exact()},
                           size());
    if (!is_new) return entry->second;
  }
  steps_.push_back(std::move(step));
  return size() - 1;
}

std::optional<Real> StepList::combined(Operation operation, const Real& first, const Real& second) const {
  try {
    return operation_result(operation, first, second, bits_);
  } catch (const std::domain_error&) {
    if (faults_ == Faults::refuse) throw;
    return std::nullopt;
  }
}

int StepList::monomial(Real factor, Real exponent) {
  if (faults_ == Faults::refuse) require_modest_power(exponent);
  if (factor.is_zero()) exponent = 0;
  return push({Operation::symbol, -1, -1, std::move(factor), std::move(exponent)});
}

int StepList::polynomial(const std::vector<Real>& coefficients) {
  int total = constant(0);
  for (std::size_t n = coefficients.size(); n-- > 0;)
    total = sum(total, monomial(coefficients[n], static_cast<long>(n)));
  return total;
}

int StepList::sum(int first, int second) {
  const Step& x = steps_[first];
  const Step& y = steps_[second];
  if (is_the_constant(x, 0)) return second;
  if (is_the_constant(y, 0)) return first;
  if (x.is_monomial() && y.is_monomial() && x.exponent.equals(y.exponent)) {
    if (const auto factor = combined(Operation::add, x.factor, y.factor))
      return monomial(*factor, x.exponent);
  }
  return push({Operation::add, first, second});
}

int StepList::product(int first, int second) {
  const Step& x = steps_[first];
  const Step& y = steps_[second];
  if (is_the_constant(x, 1)) return second;
  if (is_the_constant(y, 1)) return first;
  if (x.is_monomial() && y.is_monomial()) {
    if (const auto factor = combined(Operation::multiply, x.factor, y.factor))
      return monomial(*factor, x.exponent + y.exponent);
  }
  // As a square, x x is seen not to be negative.
  return first == second ? power(first, 2) : push({Operation::multiply, first, second});
}

int StepList::power(int base, const Real& exponent) {
  require_modest_power(exponent);
  if (exponent.equals(1)) return base;
  const Step& x = steps_[base];
  if (x.is_constant() || (x.is_monomial() && (exponent.is_integer() || x.factor.is_positive()))) {
    if (const auto factor = combined(Operation::power, x.factor, exponent))
      return monomial(*factor, x.exponent * exponent);
  }
  return push({Operation::power, base, -1, 0, exponent});
}

int StepList::function(Operation operation, int operand) {
  const Step& x = steps_[operand];
  if (x.is_constant() ||
      (x.is_monomial() && (operation == Operation::abs || operation == Operation::signum))) {
    if (const auto factor = combined(operation, x.factor))
      return monomial(*factor, operation == Operation::abs ? x.exponent : 0);
  }
  return push({operation, operand});
}

int StepList::applied(const Step& step, int first, int second) {
  if (step.operation == Operation::add) return sum(first, second);
  if (step.operation == Operation::multiply) return product(first, second);
  return step.operation == Operation::power ? power(first, step.exponent) : function(step.operation, first);
}

HalfLine StepList::program(int result) const {
  return part_of(steps_, result);
}

HalfLine part_of(const std::vector<Step>& steps, int result) {
  std::vector<bool> needed(result + 1);
  needed[result] = true;
  for (int i = result; i >= 0; --i) {
    for (const int operand : {steps[i].left, steps[i].right}) {
      if (needed[i] && operand >= 0) needed[operand] = true;
    }
  }
  HalfLine part;
  std::vector<int> places(result + 1);
  for (int i = 0; i <= result; ++i) {
    if (!needed[i]) continue;
    places[i] = static_cast<int>(part.steps.size());
    Step& step = part.steps.emplace_back(steps[i]);
    if (step.left >= 0) step.left = places[step.left];
    if (step.right >= 0) step.right = places[step.right];
  }
  return part;
}

}  // namespace lce::quadrature

#include "runtime/models/fields/ball_values.hpp"

#include <bit>

#include "runtime/models/operations.hpp"

namespace lce::fields {

BallValues::BallValues(const Integrand& integrand, long bits) : integrand_(integrand), bits_(bits) {
  for (const Real& constant : constants_of(integrand, bits)) values_.push_back(constant.ball(bits));
  for (int i = integrand.dimension(); i < std::ssize(values_); ++i) {
    const Step& step = integrand.steps[i];
    if (step.is_open) arb_indeterminate(values_[i]);
    if (step.fields != 0) steps_of_[std::bit_width(step.fields) - 1].push_back(i);
  }
}

void BallValues::set(int field, const Ball& x) {
  arb_set(values_[field], x);
  for (const int i : steps_of_[field]) {
    const Step& step = integrand_.steps[i];
    const Ball &a = values_[step.left], &b = values_[std::max(step.right, 0)];
    Ball& value = values_[i];
    switch (step.operation) {
      case Operation::add:
        arb_add(value, a, b, bits_);
        break;
      case Operation::subtract:
        arb_sub(value, a, b, bits_);
        break;
      case Operation::multiply:
        arb_mul(value, a, b, bits_);
        break;
      case Operation::divide:
        arb_div(value, a, b, bits_);
        break;
      case Operation::power:
        if (step.exponent) {  // arb_pow fails for a ball whose midpoint is 0
          arb_pow_fmpz(value, a, fmpq_numref(integrand_.steps[step.right].number.get()), bits_);
        } else {
          arb_pow(value, a, b, bits_);
        }
        break;
      case Operation::negate:
        arb_neg(value, a);
        break;
      case Operation::sqrt:
        arb_sqrt(value, a, bits_);
        break;
      default:
        arb_set(value, a);
        apply_function(step.operation, value, bits_);
    }
  }
}

}  // namespace lce::fields

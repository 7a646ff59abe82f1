#include "runtime/models/fields/phased_states.hpp"

#include <algorithm>

#include "runtime/models/normal_forms.hpp"
#include "runtime/models/quantity.hpp"

namespace lce::fields {
namespace {

/// The cosine or the sine of a phase. It is exact where the phase is seen to make it 0, 1/2 or 1 in size.
Real circular(Operation function, Calculator& calculator, const Expression& phase) {
  const Model& model = calculator.model();
  Expression program;
  const int angle = Calculator(model, program).evaluate(phase, model.site.origin).node_in(program);
  const int result = static_cast<int>(program.nodes.size());
  program.nodes.push_back({function, angle});
  for (int halves = -2; halves <= 2; ++halves) Quantity(Real(halves) / 2).node_in(program);
  const NormalForms forms(program);
  for (int halves = -2; halves <= 2; ++halves) {
    if (forms.key(result) == forms.key(result + 3 + halves)) return Real(halves) / 2;
  }
  return operation_result(function, calculator.evaluate(phase, model.site.origin).number.value_or(0), 0,
                          calculator.bits());
}

}  // namespace

std::vector<WeighedState<Real>> phased_states(const Model& model, long bits) {
  const auto& listed = std::get<States>(model.site.form);
  for (const long guard : {32, 256, 2048}) {
    Calculator calculator(model, bits + guard);
    const auto number = [&](const Expression& formula) {
      return calculator.evaluate(formula, model.site.origin).number.value_or(0);
    };
    std::vector<WeighedState<Real>> states(listed.states.size());
    Parts<Real> total;
    for (std::size_t s = 0; s < states.size(); ++s) {
      for (const Expression& entry : listed.states[s]) states[s].spin.push_back(number(entry));
      const Real modulus = number(listed.weights[s]);
      states[s].weight = with_origin(model.site.origin, [&] {
        return Parts<Real>{modulus * circular(Operation::cos, calculator, listed.phases[s]),
                           modulus * circular(Operation::sin, calculator, listed.phases[s])};
      });
      total = {total.real + states[s].weight.real, total.imaginary + states[s].weight.imaginary};
    }
    const Real norm = total.real * total.real + total.imaginary * total.imaginary;
    if (norm.is_zero()) break;
    if (norm.accuracy() >= bits) return states;
  }
  throw InputError(model.site.origin +
                   ": the partition function vanishes: with their phases, the weights add up to 0");
}

}  // namespace lce::fields

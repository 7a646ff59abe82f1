#include "runtime/models/symmetry/expanded_integral.hpp"

#include <stdexcept>

namespace lce {
namespace {

/// The last entry of the spin stands for several components, among which any rotation is a symmetry.
void spread_last_component(SpinMaps& maps, const FieldIntegral& integral) {
  const int last = static_cast<int>(integral.spin.size()) - 1;
  std::erase_if(maps.transpositions, [&](const auto& pair) { return pair.second == last; });
  std::erase_if(maps.rotations,
                [&](const Symmetries::Rotation& rotation) { return rotation.second == last; });
  maps.add_isotropic(last, integral.components());
}

}  // namespace

ExpandedIntegral::ExpandedIntegral(const Model& model, const FieldIntegral& integral)
    : integral_(integral), forms_(model), density_(density()), action_(action()) {
  for (const FieldIntegral::Field& field : integral.fields) is_circle_.push_back(has_range_as_period(field));
}

std::vector<ExpandedForms::Form> ExpandedIntegral::spin(const Change& change) {
  std::vector<Form> components;
  components.reserve(integral_.spin.size());
  for (const Expression& component : integral_.spin) components.push_back(forms_.of(component, change));
  return components;
}

ExpandedForms::Form ExpandedIntegral::phase_factor(const Change& change, int sign) {
  return forms_.exp_i(forms_.scaled(forms_.of(integral_.phase, change), sign));
}

bool ExpandedIntegral::keeps_modulus(const Change& change) {
  return action(change) == action_ && density(change) == density_;
}

bool ExpandedIntegral::have_same_range(std::size_t first, std::size_t second) {
  const auto are_same = [&](const std::optional<Expression>& one, const std::optional<Expression>& other) {
    return one && other ? forms_.of(*one) == forms_.of(*other) : !one && !other;
  };
  return are_same(fields()[first].low, fields()[second].low) &&
         are_same(fields()[first].high, fields()[second].high);
}

bool ExpandedIntegral::has_range_as_period(const FieldIntegral::Field& field) {
  if (!field.low || !field.high) return false;
  const Form width = forms_.plus(forms_.of(*field.high), forms_.of(*field.low), -1);
  const Change shift = {{field.name, forms_.plus(forms_.symbol(field.name), width)}};
  return spin(shift) == spin() && phase_factor(shift) == phase_factor() && keeps_modulus(shift);
}

SpinMaps maps_of_integral(const Model& model, const FieldIntegral& integral) {
  SpinMaps maps;
  try {
    ExpandedIntegral expanded(model, integral);
    add_signs_and_transpositions(maps, expanded, model, integral);
    add_rotations(maps, expanded);
  } catch (const std::domain_error&) {
    // What was proved before the work ran out still holds.
  }
  if (integral.last_components > 1) spread_last_component(maps, integral);
  return maps;
}

}  // namespace lce

// Rotations of the spin. The fields are written with an angle t, such that every shift of t maps their range
// onto itself with the Jacobian 1. Suppose that Phi^a + i Phi^b is exp(i m t) times a function of the period
// 2 pi / g, and that the weight and the other components have that period. Then the shift by 2 pi / g is a
// symmetry that rotates the plane (a, b) by 2 pi m / g. For g = 0 any shift is one.
#include "runtime/models/symmetry/expanded_integral.hpp"

namespace lce {
namespace {

constexpr int highest_rotation_order = 1000000;

/// The order of the rotation by 2 pi winding / frequency, if `Symmetries::Rotation` allows it.
std::optional<int> rotation_order(const Rational& winding, const std::optional<Rational>& frequency) {
  if (!frequency || winding.is_zero()) return std::nullopt;
  if (frequency->is_zero()) return 0;
  const Integer order = (winding / *frequency).denominator();
  return order >= 3 && order <= highest_rotation_order ? std::optional(to_int(order)) : std::nullopt;
}

void add_rotations_by_turn(SpinMaps& maps, ExpandedIntegral& expanded,
                           const ExpandedIntegral::Change& turned) {
  ExpandedForms& forms = expanded.forms();
  std::optional<Rational> of_weight = 0;
  for (const auto& factor :
       {expanded.density(turned), expanded.action(turned), expanded.phase_factor(turned)})
    of_weight = common_frequency(of_weight, forms.frequency(factor));
  const std::vector<ExpandedForms::Form> spin = expanded.spin(turned);
  std::map<int, std::optional<Rational>> turning;  // the components that depend on t, with their frequencies
  for (int a = 0; a < std::ssize(spin); ++a) {
    if (const std::optional<Rational> frequency = forms.frequency(spin[a]); frequency != Rational(0))
      turning[a] = frequency;
  }
  for (int b = 0; b < std::ssize(spin); ++b) {
    for (int a = 0; a < b; ++a) {
      if (!turning.contains(a) || !turning.contains(b)) continue;
      const auto plane = forms.plus(spin[a], forms.times(ExpandedForms::imaginary_unit(), spin[b]));
      const Rational winding = ExpandedForms::winding(plane);
      const auto unwound = forms.times(plane, forms.exp_i(forms.scaled(ExpandedForms::turn(), -winding)));
      std::optional<Rational> frequency = common_frequency(of_weight, forms.frequency(unwound));
      for (const auto& [other, of_other] : turning) {
        if (other != a && other != b) frequency = common_frequency(frequency, of_other);
      }
      if (const std::optional<int> order = rotation_order(winding, frequency))
        maps.rotations.push_back({a, b, *order});
    }
  }
}

}  // namespace

void add_rotations(SpinMaps& maps, ExpandedIntegral& expanded) {
  ExpandedForms& forms = expanded.forms();
  const std::vector<FieldIntegral::Field>& fields = expanded.fields();
  const ExpandedForms::Form turn = ExpandedForms::turn();
  for (std::size_t y = 0; y < fields.size(); ++y) {
    for (std::size_t x = 0; x < y; ++x) {
      if (!expanded.is_real_line(x) || !expanded.is_real_line(y)) continue;
      const ExpandedForms::Form radius = forms.symbol(fields[x].name);
      add_rotations_by_turn(maps, expanded,
                            {{fields[x].name, forms.times(radius, forms.cosine(turn))},
                             {fields[y].name, forms.times(radius, forms.sine(turn))}});
    }
  }
  for (unsigned subset = 1; subset < 1U << fields.size(); ++subset) {
    ExpandedIntegral::Change shifted;
    bool all_circles = true;
    for (std::size_t f = 0; f < fields.size(); ++f) {
      if ((subset >> f & 1) == 0) continue;
      all_circles = all_circles && expanded.is_circle(f);
      shifted[fields[f].name] = forms.plus(forms.symbol(fields[f].name), turn);
    }
    if (all_circles) add_rotations_by_turn(maps, expanded, shifted);
  }
}

}  // namespace lce

#pragma once

#include <vector>

#include "runtime/models/symmetry/expanded_forms.hpp"
#include "runtime/models/symmetry/spin_maps.hpp"

namespace lce {

/// The formulas of an integral as forms, before and after a change of variables. A change is a form for each
/// field, to put in its place. Throws std::domain_error as ExpandedForms does.
class ExpandedIntegral {
 public:
  using Form = ExpandedForms::Form;
  using Change = ExpandedForms::Bindings;

  ExpandedIntegral(const Model& model, const FieldIntegral& integral);

  ExpandedForms& forms() { return forms_; }
  const std::vector<FieldIntegral::Field>& fields() const { return integral_.fields; }

  /// With no change, these are the formulas themselves.
  std::vector<Form> spin(const Change& change = {});
  Form density(const Change& change = {}) { return forms_.of(integral_.density, change); }
  Form action(const Change& change = {}) { return forms_.of(integral_.action, change); }
  /// exp(i sign phase), in which multiples of 2 pi drop out.
  Form phase_factor(const Change& change = {}, int sign = 1);

  /// Whether a change leaves density exp(-action) as it is.
  bool keeps_modulus(const Change& change);

  bool is_real_line(std::size_t field) const { return !fields()[field].low && !fields()[field].high; }
  bool have_same_range(std::size_t first, std::size_t second);
  /// Whether the range of a field is a period of all the formulas, which makes it a circle.
  bool is_circle(std::size_t field) const { return is_circle_[field]; }

 private:
  bool has_range_as_period(const FieldIntegral::Field& field);

  const FieldIntegral& integral_;
  ExpandedForms forms_;
  Form density_, action_;
  std::vector<bool> is_circle_;
};

/// Tries the reflections and shifts of the fields, each with and without an exchange of two of them.
void add_signs_and_transpositions(SpinMaps& maps, ExpandedIntegral& expanded, const Model& model,
                                  const FieldIntegral& integral);

/// Tries the rotations in the plane of two real fields, and the common shifts of fields on circles.
void add_rotations(SpinMaps& maps, ExpandedIntegral& expanded);

}  // namespace lce

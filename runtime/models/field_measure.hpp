#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/models/model.hpp"

// Site measures that are integrals over fields, as users state them. Each function throws an InputError that
// names the cause.
namespace lce {

/// Fields that run over the real line. The names are as typed, so that "θ" is theta.
std::vector<FieldIntegral::Field> real_fields(const std::vector<std::string_view>& names,
                                              const std::string& origin);

/// The weight 1 over `fields`, which are the components of the spin.
FieldIntegral flat_integral(std::vector<FieldIntegral::Field> fields);

/// Parses an action, a density, a phase or a component of the spin.
Expression formula_in_fields(std::string_view text, const FieldIntegral& integral, const std::string& origin);

/// Checks what can be checked without the values of the parameters, and names the measure.
Measure field_measure(FieldIntegral integral, const std::string& origin);

/// Refuses a field of the site whose name is also that of a parameter, of which `given` are those that are
/// set or varied. Also refuses an empty range.
void check_fields(const Model& model, const std::vector<std::string>& given);

std::vector<std::string> field_names(const FieldIntegral& integral);

/// The action in phi, if the integral has no more to it than that: one real field, which is the spin.
std::optional<Action> as_plain_action(const FieldIntegral& integral);

}  // namespace lce

#pragma once

#include "runtime/evaluate/scan/field_nodes.hpp"
#include "runtime/models/fields/cumulant_plan.hpp"

namespace lce {

/// `plan.moments` up to a common factor, summed over `nodes` in double-doubles. Their bounds cover the error
/// of the rule and all roundings. `constants` has the value of each step that holds no field.
std::vector<WideBall> field_sums(const fields::Integrand& integrand, const std::vector<WideBall>& constants,
                                 const fields::CumulantPlan& plan, const FieldNodes& nodes);

}  // namespace lce

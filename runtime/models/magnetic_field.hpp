#pragma once

#include <string>

#include "runtime/models/model.hpp"

namespace lce {

/// The site measure of `model` with -h Phi^1 added to its action, for the formula h in `field`. Throws an
/// InputError that starts with `origin` if the measure has no such form.
Measure in_magnetic_field(const Model& model, const Expression& field, const std::string& origin);

}  // namespace lce

#pragma once

#include <vector>

#include "runtime/models/model_request.hpp"

namespace lce {

/// The number N of components of the spin, if it is a whole number from 1 to `max_components`.
std::optional<int> whole_components(const Model& model);

/// For each component, the first one whose hopping strength is provably the same. Empty if all are 1.
std::vector<int> hopping_classes(const Model& model);

/// Whether the hopping strengths may differ between the components.
bool has_unequal_hopping(const Model& model);

/// Sets `Model::hopping` and `Model::along`, once the measures and N are final. Throws InputError where they
/// do not fit these.
void set_hopping_and_along(Model& model, const StatedFormulas& hopping, const StatedComponent& along);

}  // namespace lce

#pragma once

#include <string>
#include <vector>

#include "runtime/models/model_request.hpp"

// Names in the formulas of a model that can be read in more than one way.
namespace lce {

/// The request with Gamma(x), gamma(x) and zeta(x) as products, where that name is set, is among the
/// `varied`, stands as a parameter elsewhere in the model, or has a field in its bracket.
ModelRequest with_named_factors(ModelRequest request, const std::vector<std::string>& varied);

/// The names that a column of a scan's points may have: the parameters of the model, and those three.
std::vector<std::string> possible_parameters(const ModelRequest& request,
                                             const std::vector<std::string>& varied);

/// A notice for each part of a formula that may not mean what it looks like: a parameter that looks like a
/// function, a constant or a component of the field and that is neither set nor varied, and a length that
/// looks like a vector. `model` is assembled from the other two.
std::vector<std::string> notices_on_names(const ModelRequest& request, const Model& model,
                                          const std::vector<std::string>& varied);

/// What to do for a spin whose components differ. It ends a message.
std::string advice_on_components();

}  // namespace lce

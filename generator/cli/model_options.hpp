#pragma once

#include <string>
#include <vector>

#include "generator/cli/command.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/variable.hpp"

namespace lce::cli {

/// --model, --action, --vertices, --components, --links, --link-action, --link-model, --replicas, --set and
/// --model-file.
OptionGroup model_options();

/// The same with --field, --dynamical and --joint, for commands that can leave the cumulants open.
OptionGroup open_model_options();

/// The model that the options describe; with none of them, open v_n and N = 1. The parameters in `varied`,
/// spelled as `ascii_name` does, stay open: each must be a parameter of the model and must not be set too.
Model model_from(const Arguments& arguments, const std::vector<std::string>& varied = {});
/// The names of that model's parameters, before it is known which more of them vary.
std::vector<std::string> parameters_from(const Arguments& arguments, const std::vector<std::string>& varied);

Option variable_option();
SeriesVariable variable_from(const Arguments& arguments);

Option digits_option();
int digits_from(const Arguments& arguments);

}  // namespace lce::cli

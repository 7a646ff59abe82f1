#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lce::simulation {

/// The names and values of a line such as `L=16 T=2.2: chi=5.1±0.1`, if they include chi and a coupling. Both
/// are joined by tabs.
std::optional<std::pair<std::string, std::string>> labelled_values(std::string_view text);

}  // namespace lce::simulation

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/simulation/data_lines.hpp"

namespace lce::simulation {

/// If the couplings run along the first line of a table, and each line below has a size or a name at its
/// left: the text with rows and columns exchanged.
std::optional<std::string> transposed_table(const std::vector<DataLine>& lines);

}  // namespace lce::simulation

#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lce::simulation {

/// What the user says outright about the data. A column is given by its name or its number from 1.
struct DataOptions {
  std::vector<double> sizes = {};  ///< of each file, block or column in turn
  std::optional<std::string> size_column = {};
  std::optional<std::string> volume_column = {};
  std::optional<std::string> coupling_column = {};
  std::optional<std::string> temperature_column = {};
  std::optional<std::string> chi_column = {};    ///< or a list, with a column for each size
  std::optional<std::string> error_column = {};  ///< likewise, or "none"
};

}  // namespace lce::simulation

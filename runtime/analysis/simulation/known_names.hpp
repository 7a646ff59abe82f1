#pragma once

#include <optional>
#include <string_view>

#include "runtime/analysis/simulation/column_name.hpp"

namespace lce::simulation {

/// A name of a size, a coupling or a temperature, with the members that it gives a ColumnName.
struct KnownName {
  std::string_view words;  ///< joined without blanks
  ColumnName::Quantity quantity;
  int rank;
  std::string_view symbol;
};

std::optional<KnownName> known_name(std::string_view words);

}  // namespace lce::simulation

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/series_file/source.hpp"
#include "runtime/input/table.hpp"

namespace lce::series_file {

struct ColumnRoles {
  std::optional<std::size_t> orders;
  std::size_t coefficients = 0;
  std::vector<std::size_t> others;  ///< the rest that have numbers in them
};

/// Decides which column holds what, or refuses the table. The arguments are those of `series_in_columns`.
ColumnRoles roles_of_columns(const Source& source, const Table& table, std::optional<std::size_t> orders,
                             const std::string& noun);

}  // namespace lce::series_file

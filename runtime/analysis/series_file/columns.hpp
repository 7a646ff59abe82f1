#pragma once

#include <optional>
#include <string>

#include "runtime/analysis/series_file/readers.hpp"

// A table whose columns are known to be columns. Rows are read as the columns of the transposed table.
namespace lce::series_file {

/// Cell `column` of each row; empty where a row is too short.
Texts column_of(const Table& table, std::size_t column);

std::size_t width_of(const Table& table);

/// The column whose name says that it holds the orders.
std::optional<std::size_t> named_order_column(const Table& table);

/// Takes the orders from column `orders` if there is one. The coefficients are in the column that the user
/// has chosen, that has a name such as `coefficient`, or that is the only other. `noun` is what messages call
/// a column: "column", "row" or "list".
SeriesFile series_in_columns(const Source& source, const Table& table, std::optional<std::size_t> orders,
                             const std::string& noun);

}  // namespace lce::series_file

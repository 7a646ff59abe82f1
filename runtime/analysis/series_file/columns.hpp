#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/series_file/readers.hpp"

// A table whose columns are known to be columns. Rows are read as the columns of the transposed table.
namespace lce::series_file {

/// Cell `column` of each row; empty where a row is too short.
Texts column_of(const Table& table, std::size_t column);

/// Empty if the column has none.
std::string heading_of(const Table& table, std::size_t column);

/// For messages: the heading in quotes, or else the number from 1.
std::string column_name(const Table& table, std::size_t column);
std::string column_names(const Table& table, const std::vector<std::size_t>& columns);

std::size_t width_of(const Table& table);

/// The column whose name says that it holds the orders.
std::optional<std::size_t> named_order_column(const Table& table);

/// Takes the orders from column `orders`, unless another has a better claim. The coefficients are in the
/// column that the user has chosen, that has a name such as `coefficient`, or that is the only other. `noun`
/// is what messages call a column: "column", "row" or "list".
SeriesFile series_in_columns(const Source& source, const Table& table, std::optional<std::size_t> orders,
                             const std::string& noun);

}  // namespace lce::series_file

#pragma once

#include <deque>
#include <optional>
#include <string_view>
#include <vector>

#include "runtime/input/table_layout.hpp"

// R and pandas start each row with its name, and give that column no name in the header.
namespace lce {

enum class RowNames {
  none,
  words,
  counted,  ///< 0, 1, 2, ... or 1, 2, 3, ..., which may also mean something, such as the order in a series
  quoted    ///< whole numbers in quotes, as R writes them: they mean nothing
};

/// What the first cells of `rows` are, if they can be taken as the names of the rows.
RowNames row_names_in(const std::vector<std::string_view>& rows, char separator);

/// The layout of a table whose rows have names, or nothing for any other table. `likely_separator` is the one
/// that gives the most numbers; only names that are words or in quotes can overrule it.
std::optional<TableLayout> layout_with_row_names(const std::deque<TableLine>& lines, char likely_separator);

}  // namespace lce

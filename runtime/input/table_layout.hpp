#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/input/cells.hpp"

namespace lce {

struct Row {
  long line = 0;
  /// Trimmed and unquoted, without empty cells at the end. A number has a decimal point and no grouping,
  /// however the file spells it. Rows may differ in length.
  std::vector<std::string> cells;
};

/// A line of a table before it is split into cells.
struct TableLine {
  long number = 0;
  std::string text;  ///< without any leading comment sign
  bool comment = false;
};

/// A line as typed, in plain punctuation and without a comment at its end. Nothing if it is empty or a rule.
std::optional<TableLine> table_line(long number, std::string_view typed);

/// How a table is laid out, which TableReader needs to split its lines.
struct TableLayout {
  char separator = ' ';
  std::size_t margin = 0;     ///< empty columns at the left
  std::size_t first_row = 0;  ///< the index of the line at which the data begin
  Row header;
  bool drops_row_names = false;   ///< the first cell of each row is its name, and `header` does not cover it
  bool drops_last_cells = false;  ///< the same for the last cell
};

/// The layout of a table, from its first lines.
TableLayout find_layout(const std::deque<TableLine>& lines, Cells cells);

}  // namespace lce

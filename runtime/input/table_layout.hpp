#pragma once

#include <deque>
#include <string>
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

/// How a table is laid out, which TableReader needs to split its lines.
struct TableLayout {
  char separator = ' ';
  std::size_t margin = 0;     ///< empty columns at the left
  std::size_t first_row = 0;  ///< the index of the line at which the data begin
  Row header;
};

/// The layout of a table, from its first lines.
TableLayout find_layout(const std::deque<TableLine>& lines, Cells cells);

}  // namespace lce

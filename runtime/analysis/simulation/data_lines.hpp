#pragma once

#include <string>
#include <vector>

#include "runtime/input/table_layout.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::simulation {

/// A line of a file of simulation data that is not empty.
struct DataLine : TableLine {
  bool is_row = false;     ///< if not, it is a comment, a title or a header
  bool after_gap = false;  ///< whether an empty line or a line of text precedes it
};

struct DataLines {
  std::vector<DataLine> lines;  ///< in rows, each error is attached to its value
  char separator = ' ';
  std::string name = {};  ///< of the file; it says so if the lines are those of a table made from it
};

/// Tells the rows of numbers from the text around them. A damaged row counts as a row, so that it is refused
/// and not skipped. Lines such as `T = 2.2, chi = 5.1` become rows, with a header above them. JSON,
/// and a table with a row for each size, are first rewritten as an ordinary table.
DataLines read_data_lines(LineReader reader);

}  // namespace lce::simulation

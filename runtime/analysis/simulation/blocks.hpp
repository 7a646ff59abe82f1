#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/simulation/stated_size.hpp"
#include "runtime/input/table.hpp"

namespace lce::simulation {

/// Rows that follow each other under one header and one statement of the size. A value ± error is one cell.
struct Block : Table {
  std::size_t width = 0;
  bool shows_empty_cells = false;  ///< false if blanks separate the cells
  std::vector<bool> after_gap;     ///< for each row, whether an empty line or text precedes it
  std::vector<StatedSize> sizes;   ///< that the text above the rows states
  long sizes_line = 0;
  long unfit_header = 0;        ///< a line that seems to name the columns, but has too many or too few names
  bool sizes_conflict = false;  ///< two lines there state different single sizes, which `sizes` holds
};

struct DataFile {
  std::vector<Block> blocks;  ///< at least one
  DecimalMarks marks;
  std::vector<std::string> remarks;  ///< for the user, about lines that were skipped or are short
};

/// `asked_for` has the names of columns that the user gave, in lower case. Throws InputError if there are no
/// rows, and past the limits of a table.
DataFile read_blocks(LineReader reader, const std::vector<std::string>& asked_for);

}  // namespace lce::simulation

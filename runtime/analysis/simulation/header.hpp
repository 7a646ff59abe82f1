#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/analysis/simulation/data_lines.hpp"

namespace lce::simulation {

/// What the rows below a header look like.
struct RowShape {
  char separator = ' ';
  std::vector<bool> has_error;  ///< for each column, whether its cells are value ± error
  bool may_have_names = false;  ///< whether the first column may hold the names of the rows, as in R
};

/// The names of the columns, from the lines of text `above` the rows. Of the lines that fit the rows, it
/// takes the one with most names that lce knows or that are `asked_for`. A comment with no such name is no
/// header. No cells if there is none.
Row find_header(std::span<const DataLine> above, const RowShape& shape,
                const std::vector<std::string>& asked_for);

/// Where `find_header` finds none: the number of a line that names chi and a coupling all the same, or 0.
long unfit_header(std::span<const DataLine> above);

}  // namespace lce::simulation

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/monotony/measurements.hpp"
#include "runtime/analysis/simulation/columns.hpp"

namespace lce::simulation {

/// Measurements that stand together in a file and belong to one size, as far as the file shows.
struct ChiCurve {
  std::vector<Measurement> rows;  ///< in the sequence of the file; never empty
  std::vector<bool> after_gap;    ///< for each row, as in a Block
  std::string where;              ///< the file and the first line, for messages
  std::string coupling_name;      ///< empty if nothing names it
  std::size_t coupling_column = 0;
  bool temperature = false;
  bool in_units_of_j = false;  ///< whether the temperature is named T/J or the like
  std::string divided_chi;     ///< the label of the column of chi, if its name is such as `chi/V`

  std::vector<StatedSize> sizes;  ///< none, one, or a list for several curves or runs
  std::string size_source;        ///< where `sizes` come from: "the comments"
  std::string size_name;          ///< if a column gives the size
  bool from_column = false;
};

/// One curve for each value in the column of sizes, or else for each column of chi. `file` is the index that
/// the measurements get. Throws InputError for a cell that is needed and is no number.
std::vector<ChiCurve> curves_of(const BlockCells& cells, const Columns& columns, std::size_t file);

/// For the user: "beta from 'beta', chi from 'chi' and its error from 'dchi'; not used: 'E'".
std::string reading_of(const BlockCells& cells, const Columns& columns);

}  // namespace lce::simulation

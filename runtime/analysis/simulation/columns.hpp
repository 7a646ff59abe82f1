#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/simulation/block_cells.hpp"
#include "runtime/analysis/simulation/options.hpp"

namespace lce::simulation {

/// A column of susceptibilities, and those that go with it.
struct ChiColumn {
  std::size_t chi = 0;
  std::size_t coupling = 0;
  std::optional<std::size_t> error = {};
  ColumnName::Error error_kind = ColumnName::Error::standard;
  std::optional<StatedSize> size = {};  ///< from its name
};

/// Which columns of a block hold what.
struct Columns {
  std::optional<std::size_t> size;
  std::string size_name = "L";
  std::optional<std::size_t> coupling;  ///< or the temperature
  std::string coupling_name;            ///< empty if nothing names it
  bool temperature = false;
  std::vector<ChiColumn> chis;      ///< several if each size has its own
  bool attached_errors = true;      ///< whether the error of a cell `value ± error` counts
  std::vector<std::size_t> doubts;  ///< columns that are not used, but may hold the errors of chi
};

/// What is known about the sizes of a block before its columns are looked at.
struct KnownSizes {
  bool single = false;     ///< a comment, the name of the file or the user gives one size to all of it
  std::size_t listed = 0;  ///< how many sizes a list gives to this block alone
  bool alone = false;      ///< there is no other file, and nothing states a size
};

/// Throws an InputError that names the readings and the options if the block can be read in two ways or in
/// none.
Columns find_columns(BlockCells& cells, const DataOptions& options, const KnownSizes& known);

/// The parts of `find_columns`. Each fills in what `columns` still lacks.
void find_by_names(BlockCells& cells, const KnownSizes& known, Columns& columns);
void find_by_position(const BlockCells& cells, const KnownSizes& known, bool with_errors, Columns& columns);
void find_errors(const BlockCells& cells, Columns& columns);

/// The columns with something in them that have no role.
std::vector<std::size_t> unused_columns(const BlockCells& cells, const Columns& columns);

/// The rows at which `couplings` turn back, as they do where the run for another size starts.
std::vector<std::size_t> restarts_of(const std::vector<double>& couplings);

}  // namespace lce::simulation

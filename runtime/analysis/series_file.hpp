#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace lce {

/// A series of numbers from a user's file, to be analysed or verified.
struct SeriesFile {
  std::vector<std::string> coefficients;  ///< from order 0; each is a number
  std::string variable;                   ///< "K", "kappa" or "tanh" from lce's own JSON; otherwise empty
  long last_line = 0;                     ///< the line of the last row, for messages; 0 for JSON
};

/// Reads the JSON of `lce series`, a list of coefficients from order 0 (bare or in brackets, on any number of
/// lines), a table of orders and coefficients, or one row of `lce scan`.
/// Throws InputError with the cause and the line.
SeriesFile read_series_file(const std::filesystem::path& path);

}  // namespace lce

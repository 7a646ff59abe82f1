#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/algebra/rational.hpp"

// A series of numbers from a user's file. The folder series_file/ has a reader for each shape.
namespace lce {

constexpr std::size_t most_series_bytes = 16 << 20;

/// What lce writes into a script or a LaTeX table with imaginary parts, and by which it knows one.
constexpr std::string_view complex_series_remark = "The coefficients are complex.";

/// The user's answers for a file that can be read in two ways.
struct SeriesChoices {
  enum class Shape { any, list, columns, rows };
  Shape shape = Shape::any;
  std::string column = {};  ///< the name of a column, row or list, or its number from 1
};

/// Which series a file says it holds, as in the captions that lce writes. A part is empty where it does not.
struct SeriesStatement {
  std::string observable = {};
  std::string lattice = {};
  std::string model = {};
  std::string variable = {};  ///< "K", "kappa", "tanh" or "t"
};

struct SeriesFile {
  std::vector<std::string> coefficients;  ///< from order 0; each is a number
  std::string shape;                      ///< for people: "a polynomial in x"
  long last_line = 0;                     ///< of the last coefficient, for messages; 0 for JSON
  long first_order = 0;                   ///< the lowest that the file gives; those before it are 0
  std::vector<std::string> remarks = {};  ///< on what was skipped, assumed or found rounded
  SeriesStatement stated = {};
  /// No bracket or O term closes the series, and its last coefficient is far from the trend of those before.
  /// Or it has `zeros_from`.
  bool may_be_cut_off = false;
  /// The order from which all coefficients are 0, against the pattern of those before, as in a padded array.
  std::optional<std::size_t> zeros_from = {};
  std::vector<std::string> imaginary = {};  ///< one for each of the `coefficients`, or none
};

/// Reads any of the shapes in docs/series-files.md. Throws InputError with the cause and the line, and names
/// both readings of a file that has two. A series that is not real is refused.
SeriesFile read_series_file(const std::filesystem::path& path, const SeriesChoices& choices = {});
/// The same for the `text` of a file called `name`, as `read_text` gives it. This series may be complex.
SeriesFile read_series_text(const std::string& name, const std::string& text,
                            const SeriesChoices& choices = {});

/// What the JSON keys or the caption in `text` say. It need not hold a series of numbers.
SeriesStatement statement_in(const std::string& text);

/// One line for a notice: "read 'chi.txt' as a list: orders 0 to 20, starting 1, 6, 30, 150".
std::string what_was_read(const std::filesystem::path& path, const SeriesFile& series);

/// The place value of the last digit of a decimal, such as 1/100 for 1.25; 0 for an integer or a fraction.
Rational last_place(std::string_view typed);

}  // namespace lce

#pragma once

#include <optional>
#include <string>

#include "runtime/analysis/series_file/source.hpp"
#include "runtime/input/table.hpp"

// The reader of each shape. Those that return an optional give nothing for a text of another kind.
namespace lce::series_file {

std::optional<SeriesFile> series_in_json(const Source& source, const std::string& text);
std::optional<SeriesStatement> statement_in_json(const std::string& text);

/// A table with a column of imaginary parts, or a row of a complex scan. Refuses a complex series in a script
/// or in LaTeX. `is_own` says that lce's title stands above it; in other files, the user may choose a column.
std::optional<SeriesFile> complex_series_in(const Source& source, const std::string& text, bool is_own);

/// The internal format, a line of the file `stripped`, or the text of a page.
std::optional<SeriesFile> series_in_oeis_entry(const Source& source, const std::string& text);

/// The fields of an OEIS entry that matter, as typed: "1,6,30", "0,2" and "nonn,more".
struct OeisEntry {
  std::string terms = {};
  std::string offset = {};
  std::string keywords = {};
  long line = 0;
};
SeriesFile series_in_oeis_fields(const Source& source, const OeisEntry& entry);

/// From the title that lce writes into text, scripts and LaTeX.
SeriesStatement statement_in_caption(const std::string& text);

bool is_latex_table(const std::string& text);
/// The rows of the table with semicolons between their cells, each in the line where it started.
std::string latex_table_as_text(const std::string& text);
bool is_latex_formula(const std::string& text);
/// Mathematics as a program would write it: \frac{1}{2} x^{3} becomes (1)/(2) x^(3).
std::string latex_as_text(std::string_view latex);

/// Whether most digits of `text` stand in brackets, polynomials or assignments such as a[3] = 150.
bool is_program_text(const std::string& text);
SeriesFile series_in_program(const Source& source, const std::string& text);

/// `order 3: 150` and the like, rewritten as two columns.
std::optional<std::string> numbered_lines_as_columns(const std::string& text);

/// One term of a polynomial in each line, with plus signs put between them.
std::optional<std::string> term_lines_as_sum(const Source& source, const std::string& text);

SeriesFile series_in_plain_text(const Source& source, const std::string& text);

/// What ends a row. Brackets are put with a purpose, but a line may end because it is full.
enum class RowEnds { lines, brackets };

/// Decides whether rows of numbers are columns, rows or one list. The first cell of each may be its name.
SeriesFile series_in_table(const Source& source, Table table, RowEnds ends);

/// Drops a count that stands above columns or rows of orders, and returns its line. Refuses other lines there
/// that do not fit the table.
std::optional<long> drop_count_line(const Source& source, Table& table);

/// All cells, row after row, as the coefficients from order 0. Unless the user has chosen that shape, it
/// refuses rows that look like something else.
SeriesFile series_in_list(const Source& source, const Table& table, RowEnds ends);

}  // namespace lce::series_file

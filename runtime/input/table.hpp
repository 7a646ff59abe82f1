#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runtime/algebra/rational.hpp"
#include "runtime/input/cells.hpp"
#include "runtime/input/table_layout.hpp"
#include "runtime/input/text_file.hpp"

namespace lce {

/// What precedes the rows of a table.
struct TableHead {
  std::string file;
  Row header;  ///< as typed; no cells if the table has no header
};

struct Table : TableHead {
  std::vector<Row> rows;  ///< from the first row with a number in it; none is empty
};

/// Reads a table of numbers row by row, in bounded memory.
///
/// Cells are separated by commas, semicolons, tabs, bars or spaces, and may be quoted. Comments, empty rows
/// and titles are skipped. The header is the line of names above the first numbers, even if it is a comment.
/// R and pandas start each row with a name, for which the header has none. R's "1", "2", ... in quotes are
/// left out. Other names of rows stay as the first column, whose name is then empty.
/// Throws an InputError with the line and the cause where a file can be read in two ways.
class TableReader {
 public:
  explicit TableReader(LineReader lines, Cells cells = Cells::numbers);
  explicit TableReader(const std::filesystem::path& path, Cells cells = Cells::numbers);

  const TableHead& head() const { return head_; }

  /// Gives the next row, or returns false after the last.
  bool next(Row& row);

  std::size_t bytes_read() const { return lines_.bytes_read(); }

 private:
  bool next_line(TableLine& line);
  void respell_numbers(Row& row);

  LineReader lines_;
  Cells cells_;
  std::deque<TableLine> ahead_;  ///< lines that were read to find the layout
  TableHead head_;
  TableLayout layout_;
  DecimalMarks marks_;
};

/// Whether all of `line` is a comment.
bool is_comment_line(std::string_view line);

/// The whole table. Throws InputError past `max_file_bytes` or `max_table_cells`.
Table read_table(TableReader reader);
Table read_table(const std::filesystem::path& path, Cells cells = Cells::numbers);
constexpr std::size_t max_table_cells = 1000000;

/// The columns of a table by name. Greek letters count as their names (`beta`, `chi`), and a blank or hyphen
/// as `_`. Letter case counts only between columns that differ by it.
class ColumnIndex {
 public:
  explicit ColumnIndex(const TableHead& head);

  /// The column that has one of `names`, trying them in turn. Throws InputError if two have the name.
  std::optional<std::size_t> find(const std::vector<std::string>& names) const;

 private:
  std::string where_;
  std::map<std::string, std::vector<std::size_t>> exact_;
  std::map<std::string, std::vector<std::size_t>> in_lower_case_;
};

/// `ColumnIndex::find`, for a single search.
std::optional<std::size_t> find_column(const TableHead& head, const std::vector<std::string>& names);

/// A cell as a number. Throws an InputError with the file, line and column if it is missing or no number.
Rational number_at(const TableHead& head, const Row& row, std::size_t column);
double double_at(const TableHead& head, const Row& row, std::size_t column);

}  // namespace lce

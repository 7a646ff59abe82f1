#include "generator/canonical/matrix_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/canonical/maximal.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/table.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

bool is_placeholder(const std::string& cell) {
  return cell.find_first_not_of(".-*") == std::string::npos || cell == "…" || cell == "·";
}

/// The rows of "[1 2; 2 1]", "[[1, 2], [2, 1]]" or "{{1, 2}, {2, 1}}", each on a line. Nothing for other
/// text.
std::optional<std::string> without_brackets(std::string_view text) {
  constexpr std::string_view opening = "[{", closing = "]}";
  const auto is_one_of = [](std::string_view letters, char letter) {
    return letters.find(letter) != letters.npos;
  };
  const std::size_t first = text.find_first_not_of(" \t\n"), last = text.find_last_not_of(" \t\n;");
  if (last == text.npos || !is_one_of(opening, text[first]) || !is_one_of(closing, text[last]))
    return std::nullopt;
  const bool nested = text.find_first_of(closing) != last;
  std::string rows(text);
  for (char& letter : rows) {
    if (is_one_of(nested ? closing : ";\n", letter)) {
      letter = '\n';
    } else if (is_one_of("[]{},;\n", letter)) {
      letter = ' ';
    }
  }
  return rows;
}

class MatrixFile {
 public:
  explicit MatrixFile(LineReader lines) {
    name_ = lines.name();
    const std::string text = read_text(std::move(lines));
    const std::optional<std::string> listed = without_brackets(text);
    in_brackets_ = listed.has_value();
    TableReader reader(LineReader(name_, listed ? *listed : text), Cells::integers);
    for (Row row; rows_.size() <= most_matrix_vertices && reader.next(row);) rows_.push_back(row);
    if (rows_.empty())
      throw InputError(name_ + " holds no matrix: write a row of whole numbers on each line");
    size_ = static_cast<int>(rows_[0].cells.size());
    if (size_ > most_matrix_vertices) {
      refuse(0, most_matrix_vertices, fmt::format("a matrix has at most {} columns", most_matrix_vertices));
    }
    triangular_ =
        rows_.size() > 1 && (std::ssize(rows_[1].cells) < size_ || is_placeholder(rows_[1].cells[0]));
    if (triangular_ && rows_.size() > 2 && std::ssize(rows_.back().cells) == size_) {
      triangular_ = is_placeholder(rows_.back().cells[0]);
    }
  }

  IncidenceMatrix matrix() const {
    std::vector<std::vector<int>> entries;
    const int rows = static_cast<int>(rows_.size());
    for (int row = 0; row < rows; ++row) {
      if (row == size_)
        refuse(row, 0, fmt::format("the matrix is not square: row 1 ends at column {}", size_));
      entries.push_back(read_row(row));
    }
    if (rows < size_) refuse(0, rows, fmt::format("the matrix is not square: it ends at row {}", rows));

    bool zero_below = true;
    for (int row = 0; row < size_; ++row)
      zero_below &= std::count(&entries[row][0], &entries[row][row], 0) == row;
    IncidenceMatrix result(size_);
    for (int row = 0; row < size_; ++row) {
      for (int column = 0; column <= row; ++column) {
        if (!zero_below && entries[row][column] != entries[column][row]) {
          refuse(row, column,
                 fmt::format("the matrix is not symmetric: here is {}, but row {}, column {} has {}",
                             entries[row][column], column + 1, row + 1, entries[column][row]));
        }
        result.set(row, column, entries[column][row]);
      }
    }
    return result;
  }

 private:
  std::string where(int row, int column) const {
    return fmt::format("{}: row {}, column {}", in_brackets_ ? name_ : place(name_, rows_[row].line), row + 1,
                       column + 1);
  }

  [[noreturn]] void refuse(int row, int column, const std::string& cause) const {
    throw InputError(where(row, column) + ": " + cause);
  }

  /// A whole row, with zeros below the diagonal of a triangle.
  std::vector<int> read_row(int row) const {
    const auto& cells = rows_[row].cells;
    const int start = triangular_ ? row : 0;
    auto cell = start > 0 ? std::ranges::find_if_not(cells, is_placeholder) : cells.begin();
    const int found = static_cast<int>(cells.end() - cell), needed = size_ - start;
    if (found != needed) {
      refuse(row, start + std::min(found, needed),
             fmt::format("the matrix is ragged: this row has {} {}, and in {} it needs {}", found,
                         found == 1 ? "entry" : "entries",
                         triangular_ ? "an upper triangle" : "a full matrix", needed));
    }
    std::vector<int> entries(size_);
    for (int column = start; column < size_; ++column) entries[column] = read_entry(*cell++, row, column);
    return entries;
  }

  int read_entry(const std::string& cell, int row, int column) const {
    if (cell.empty()) refuse(row, column, "the entry is missing");
    const Rational value = parse_number(cell, where(row, column));
    if (!value.is_integer()) refuse(row, column, in_quotes(cell) + " is not an integer");
    if (value < 0) refuse(row, column, in_quotes(cell) + " is negative, but an entry counts lines");
    if (value > largest_matrix_entry) {
      refuse(row, column,
             fmt::format("{} is past the limit of {} lines", in_quotes(cell), largest_matrix_entry));
    }
    return to_int(value.numerator());
  }

  std::string name_;
  std::vector<Row> rows_;
  int size_ = 0;
  bool triangular_ = false;
  bool in_brackets_ = false;  ///< then the lines of `rows_` are not those of the file
};

}  // namespace

IncidenceMatrix read_matrix(LineReader lines) {
  return MatrixFile(std::move(lines)).matrix();
}

IncidenceMatrix read_matrix_file(const std::filesystem::path& path) {
  return read_matrix(LineReader(path));
}

}  // namespace lce

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/canonical/files/shapes.hpp"
#include "generator/canonical/matrix_file.hpp"
#include "generator/canonical/maximal.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::graph_files {
namespace {

bool is_placeholder(const std::string& cell) {
  return cell.find_first_not_of(".-*") == std::string::npos || cell == "…" || cell == "·";
}

class MatrixRows {
 public:
  MatrixRows(const std::string& name, const Rows& rows) : name_(name), rows_(rows) {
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
    return fmt::format("{}: row {}, column {}", place_of(name_, rows_[row]), row + 1, column + 1);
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
    for (int column = start; column < size_; ++column)
      entries[column] = lines_in(*cell++, where(row, column));
    return entries;
  }

  const std::string& name_;
  const Rows& rows_;
  int size_ = 0;
  bool triangular_ = false;
};

}  // namespace

int lines_in(const std::string& cell, const std::string& where) {
  const auto refuse = [&](const std::string& cause) { throw InputError(where + ": " + cause); };
  if (cell.empty()) refuse("the entry is missing");
  const Rational value = parse_number(cell, where);
  if (!value.is_integer()) refuse(in_quotes(cell) + " is not an integer");
  if (value < 0) refuse(in_quotes(cell) + " is negative, but an entry counts lines");
  if (value > largest_matrix_entry)
    refuse(fmt::format("{} is past the limit of {} lines", in_quotes(cell), largest_matrix_entry));
  return to_int(value.numerator());
}

IncidenceMatrix matrix_of_rows(const std::string& name, const Rows& rows) {
  return MatrixRows(name, rows).matrix();
}

std::string place_of(const std::string& name, const Row& row) {
  return row.line == 0 ? name : place(name, row.line);
}

IncidenceMatrix announced(const std::string& name, IncidenceMatrix matrix, const std::string& shape,
                          const std::string& remark) {
  notice(fmt::format("{}: read as {}. It has {} {}{}{}", name, shape, matrix.vertices(),
                     matrix.vertices() == 1 ? "vertex" : "vertices", remark.empty() ? "" : ". ", remark));
  return matrix;
}

void check_vertices(const std::string& name, long vertices) {
  if (vertices < 1 || vertices > most_matrix_vertices) {
    throw InputError(fmt::format("{}: the graph has {} vertices, and must have 1 to {}", name, vertices,
                                 most_matrix_vertices));
  }
}

void refuse_several(const std::string& name, std::size_t graphs) {
  throw InputError(fmt::format(
      "{} holds {} graphs, and @(canonical:) takes one: put each into a file of its own", name, graphs));
}

void refuse_shortened(const std::string& name) {
  throw InputError(name +
                   ": the program that printed this matrix left out some entries. Save it in full, as "
                   "with numpy.savetxt or pandas' to_csv");
}

}  // namespace lce::graph_files

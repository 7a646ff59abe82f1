// Matrices and their triangles without labels, and the notices about other ways to read them.

#include <string>
#include <vector>

#include "generator/canonical/files/shapes.hpp"
#include "generator/canonical/maximal.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::graph_files {
namespace {

constexpr const char* without_diagonal = "If the rows lack the diagonal, ";

bool is_path_of_two_edges(const IncidenceMatrix& matrix) {
  return matrix.vertices() == 2 && matrix(0, 0) != matrix(0, 1) && matrix(0, 1) != matrix(1, 1) &&
         matrix(0, 0) != matrix(1, 1);
}

}  // namespace

IncidenceMatrix plain_matrix(const std::string& name, const Rows& rows) {
  IncidenceMatrix matrix = matrix_of_rows(name, rows);
  const int size = matrix.vertices();
  bool is_full = true;
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < row; ++column)
      is_full = is_full && std::ssize(rows[row].cells) == size &&
                whole_in(rows[row].cells[column]) == matrix(row, column);
  }
  std::vector<std::string> doubts;
  if (size > 1 && (rows.back().cells.size() == 1 || rows.back().cells[0].empty()))
    doubts.push_back(without_diagonal + std::string("start each with 0 and add a last row 0"));
  if (neighbour_table(rows))
    doubts.emplace_back("If the rows list neighbours, write each as \"vertex: neighbours\"");
  if (is_full && is_path_of_two_edges(matrix))
    doubts.emplace_back("If its two rows are edges, put the line \"from to\" above them");
  if (is_full && doubts.empty()) return matrix;
  return announced(name, matrix, is_full ? "a matrix" : "the upper triangle of a matrix, with its diagonal",
                   joined(doubts, ". "));
}

std::optional<IncidenceMatrix> lower_triangle(const std::string& name, Rows rows) {
  const std::size_t size = rows.size();
  if (size < 3 || size > most_matrix_vertices) return std::nullopt;
  const bool is_short = rows[0].cells.size() == 1;
  for (std::size_t row = 0; row < size; ++row) {
    std::vector<std::string>& cells = rows[row].cells;
    if (cells.size() != (is_short ? row + 1 : size)) return std::nullopt;
    cells.resize(size, "0");
    for (std::size_t column = 0; column < size; ++column) {
      if (column > row && whole_in(cells[column]) != 0) return std::nullopt;
      if (column < row) lines_in(rows[column].cells[row] = cells[column], place_of(name, rows[row]));
    }
  }
  return announced(name, matrix_of_rows(name, rows), "the lower triangle of a matrix, with its diagonal",
                   is_short ? without_diagonal + std::string("end each with 0 and add a first row 0") : "");
}

std::optional<IncidenceMatrix> packed_matrix(const std::string& name, Rows rows) {
  if (rows.size() < 2) return std::nullopt;
  for (Row& row : rows) {
    if (row.cells.size() != 1 || row.cells[0].size() != rows.size()) return std::nullopt;
    const std::string digits = row.cells[0];
    row.cells.clear();
    for (const char digit : digits) row.cells.emplace_back(1, digit);
  }
  return announced(name, matrix_of_rows(name, rows), "a matrix with one digit for each entry");
}

}  // namespace lce::graph_files

// Decides which shape a file has. Shapes with marks of their own come first, and rows of bare numbers last.

#include "generator/canonical/matrix_file.hpp"

#include <algorithm>
#include <lce/error.hpp>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/table.hpp"

namespace lce {
namespace graph_files {
namespace {

/// How many full symmetric matrices follow one another in `rows`, or 0 if they are something else. Those of
/// two rows must be set apart by other lines, since edges could look like them.
std::size_t stacked_matrices(const Rows& rows) {
  std::size_t count = 0;
  for (std::size_t start = 0, size = 0; start < rows.size(); start += size, ++count) {
    size = rows[start].cells.size();
    if (size < 2 || start + size > rows.size()) return 0;
    if (size == 2 && start > 0 &&
        rows[start].line - rows[start - 1].line <= rows[start + 1].line - rows[start].line)
      return 0;
    for (std::size_t row = 0; row < size; ++row) {
      const std::vector<std::string>& cells = rows[start + row].cells;
      if (cells.size() != size) return 0;
      for (std::size_t column = 0; column < row; ++column) {
        if (cells[column] != rows[start + column].cells[row]) return 0;
      }
    }
  }
  return count;
}

/// Whether the first of `rows` holds only the size of the matrix below it, once or twice.
bool starts_with_size(const Rows& rows) {
  const auto is_size = [&](const std::string& cell) { return whole_in(cell) == std::ssize(rows) - 1; };
  return rows.size() > 2 && rows[0].cells.size() <= (rows.size() > 3 ? 2 : 1) &&
         std::ranges::all_of(rows[0].cells, is_size) && rows[1].cells.size() == rows.size() - 1;
}

/// The graph in rows that are no plain matrix.
std::optional<IncidenceMatrix> other_graph(const std::string& name, const Rows& rows,
                                           bool may_be_from_pandas) {
  Rows numeric;
  std::ranges::copy_if(rows, std::back_inserter(numeric), is_numeric);
  if (const std::size_t count = stacked_matrices(numeric); count > 1) refuse_several(name, count);
  if (starts_with_size(numeric))
    return announced(name, matrix_of_rows(name, Rows(numeric.begin() + 1, numeric.end())),
                     "a matrix below its size");
  if (const std::optional<EdgeList> table = neighbour_table(rows)) return matrix_of_neighbours(name, *table);
  const Rows untitled(std::ranges::find_if(rows, is_numeric), rows.end());
  for (const auto read : {lower_triangle, packed_matrix}) {
    if (std::optional<IncidenceMatrix> matrix = read(name, untitled)) return matrix;
  }
  if (std::optional<IncidenceMatrix> matrix = labelled_matrix(name, rows)) return matrix;
  if (std::optional<IncidenceMatrix> matrix = unmarked_edges(name, rows, may_be_from_pandas)) return matrix;
  return irregular_labelled_matrix(name, rows);
}

/// `plain` gives the rows of the matrix, whose fault is the one to tell if `rows` have no other shape either.
template <class Read>
IncidenceMatrix plain_or_other(const std::string& name, const Rows& rows, bool may_be_from_pandas,
                               const Read& plain) {
  try {
    return plain_matrix(name, plain());
  } catch (const InputError&) {
    if (std::optional<IncidenceMatrix> matrix = other_graph(name, rows, may_be_from_pandas)) return *matrix;
    throw;
  }
}

Rows table_rows(const std::string& name, std::string_view text) {
  TableReader reader(LineReader(name, text), Cells::integers);
  Rows rows;
  for (Row row; reader.next(row);) rows.push_back(row);
  return rows;
}

IncidenceMatrix graph_of_text(const std::string& name, const std::string& typed) {
  for (const auto read : {adjacency_lists, dimacs_graph, lists_after_colons, edges_between_tuples,
                          graph6_matrix, sparse_matrix}) {
    if (std::optional<IncidenceMatrix> matrix = read(name, typed)) return *matrix;
  }
  const std::string text = without_decoration(typed);
  if (std::optional<IncidenceMatrix> matrix = bracketed_graph(name, text)) return *matrix;
  if (const std::optional<std::string> edges = without_edge_attributes(text))
    return matrix_of_edges(name, {cells_of(*edges)});
  const Rows rows = cells_of(text);
  if (std::optional<IncidenceMatrix> matrix = headed_edges(name, rows)) return *matrix;
  const bool may_be_from_pandas = text.find_first_of(",;\t") != text.npos;
  return plain_or_other(name, rows, may_be_from_pandas, [&] { return table_rows(name, text); });
}

}  // namespace

IncidenceMatrix graph_of_rows(const std::string& name, const Rows& rows) {
  return plain_or_other(name, rows, false, [&] { return rows; });
}

}  // namespace graph_files

IncidenceMatrix read_matrix(LineReader lines) {
  const std::string name = lines.name();
  const std::string text = read_text(std::move(lines), most_graph_bytes);
  try {
    return graph_files::graph_of_text(name, text);
  } catch (const InputError&) {
    const auto has = [&](const char* part) { return text.find(part) != text.npos; };
    if (has(", ..., ") || has(" ... ") || has("⋮")) graph_files::refuse_shortened(name);
    throw;
  }
}

IncidenceMatrix read_matrix_file(const std::filesystem::path& path) {
  if (std::optional<IncidenceMatrix> matrix = graph_files::npy_matrix(path)) return *matrix;
  return read_matrix(LineReader(path));
}

IncidenceMatrix checked_matrix(const std::string& name, const std::vector<std::vector<int>>& rows) {
  graph_files::Rows cells;
  for (const std::vector<int>& row : rows) {
    if (row.empty()) throw InputError(name + ": a row is empty");
    cells.emplace_back();
    for (const int entry : row) cells.back().cells.push_back(std::to_string(entry));
  }
  return graph_files::matrix_of_rows(name, cells);
}

}  // namespace lce

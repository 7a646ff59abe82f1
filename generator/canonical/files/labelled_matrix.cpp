// Matrices with labels on their rows, their columns or both, as R and pandas print and save them.

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <set>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::graph_files {
namespace {

/// More than a matrix may have, so that one that is too large is refused for that reason.
constexpr std::size_t most_labelled_rows = 200;

using Labels = std::vector<std::string>;

/// R prints the zeros of a sparse matrix as dots.
bool is_entry(const std::string& cell) {
  return cell == "." || is_number(cell);
}

bool has_entries_from(const Row& row, std::size_t first) {
  return row.cells.size() > first &&
         std::all_of(row.cells.begin() + static_cast<long>(first), row.cells.end(), is_entry);
}

/// Numbers pass for labels only if no row of a matrix would look like them.
bool can_be_labels(const Labels& labels) {
  if (std::ranges::none_of(labels, is_entry))
    return std::set(labels.begin(), labels.end()).size() == labels.size();
  for (std::size_t index = 0; index < labels.size(); ++index) {
    const std::optional<long> number = whole_in(labels[index]);
    const long last = index == 0 ? -1 : whole_in(labels[index - 1]).value_or(0);
    if (!number || *number <= last || (labels.size() < 4 && *number > std::max<long>(last + 1, 1)))
      return false;
  }
  return true;
}

struct LabelledMatrix {
  Rows rows;
  Labels row_labels, column_labels;
  std::size_t first_row = 0;  ///< the rows above this one are no part of it
};

/// The `count` rows before `matrix.first_row` and the labels above them, as further columns on the left.
bool prepend_block(const Rows& rows, std::size_t count, LabelledMatrix& matrix) {
  if (matrix.first_row < count) return false;
  const std::size_t start = matrix.first_row - count, width = rows[start].cells.size();
  matrix.rows.resize(count);
  Labels labels;
  for (std::size_t index = 0; index < count; ++index) {
    const Row& row = rows[start + index];
    if (row.cells.size() != width || !has_entries_from(row, 1)) return false;
    labels.push_back(row.cells[0]);
    matrix.rows[index].line = row.line;
    matrix.rows[index].cells.insert(matrix.rows[index].cells.begin(), row.cells.begin() + 1, row.cells.end());
  }
  if (!matrix.row_labels.empty() && labels != matrix.row_labels) return false;
  matrix.row_labels = labels;
  matrix.first_row = start;
  // pandas prints the name of its index on a line of its own.
  const std::size_t skipped = start > 1 && width > 2 && rows[start - 1].cells.size() == 1 ? 1 : 0;
  if (start == skipped) return true;
  const Labels& above = rows[start - skipped - 1].cells;
  if (above.size() != width - 1 && (above.size() != width || is_entry(above[0]))) return true;
  matrix.column_labels.insert(matrix.column_labels.begin(), above.end() - static_cast<long>(width - 1),
                              above.end());
  matrix.first_row = start - skipped - 1;
  return true;
}

std::optional<LabelledMatrix> with_row_labels(const Rows& rows, std::size_t size) {
  LabelledMatrix matrix{{}, {}, {}, rows.size()};
  do {
    if (!prepend_block(rows, size, matrix)) return std::nullopt;
  } while (matrix.rows[0].cells.size() < size && matrix.column_labels.size() == matrix.rows[0].cells.size());
  if (matrix.rows[0].cells.size() != size) return std::nullopt;
  const bool same_labels = std::set(matrix.row_labels.begin(), matrix.row_labels.end()).size() == size &&
                           std::ranges::is_permutation(matrix.row_labels, matrix.column_labels);
  if (!same_labels) {
    const bool headed = matrix.column_labels.size() == size;
    if (!can_be_labels(matrix.row_labels) || (headed && !can_be_labels(matrix.column_labels)))
      return std::nullopt;
    // Two rows of three numbers are more likely a matrix that lacks a row.
    if (!headed && size < 3 && is_number(matrix.row_labels[0])) return std::nullopt;
    return matrix;
  }
  for (Row& row : matrix.rows) {
    const Labels cells = row.cells;
    for (std::size_t column = 0; column < size; ++column)
      row.cells[std::ranges::find(matrix.row_labels, matrix.column_labels[column]) -
                matrix.row_labels.begin()] = cells[column];
  }
  return matrix;
}

std::optional<LabelledMatrix> without_row_labels(const Rows& rows) {
  const std::size_t size = rows.back().cells.size();
  if (rows.size() < size) return std::nullopt;
  LabelledMatrix matrix{{rows.end() - static_cast<long>(size), rows.end()}, {}, {}, rows.size() - size};
  const auto is_full = [&](const Row& row) { return row.cells.size() == size && has_entries_from(row, 0); };
  if (!std::ranges::all_of(matrix.rows, is_full)) return std::nullopt;
  if (matrix.first_row > 0 && size > 2) {
    const Labels& above = rows[matrix.first_row - 1].cells;
    if (above.size() == size && can_be_labels(above)) matrix.column_labels = rows[--matrix.first_row].cells;
  }
  return matrix;
}

/// The matrix with which `rows` end.
std::optional<LabelledMatrix> last_matrix(const Rows& rows) {
  if (rows.empty() || rows.back().cells.size() > most_labelled_rows) return std::nullopt;
  for (std::size_t size = std::min(rows.size(), most_labelled_rows); size > 1; --size) {
    if (std::optional<LabelledMatrix> matrix = with_row_labels(rows, size)) return matrix;
  }
  return without_row_labels(rows);
}

/// The rows below `header`, each of which starts with its label.
std::optional<IncidenceMatrix> matrix_below(const std::string& name, const Row& header, const Labels& columns,
                                            Rows entries) {
  Labels labels;
  for (Row& row : entries) {
    labels.push_back(row.cells[0]);
    row.cells.erase(row.cells.begin());
    if (row.cells.empty()) return std::nullopt;
  }
  const auto [row, column] = std::ranges::mismatch(labels, columns);
  if (row == labels.end() && column == columns.end())
    return announced(name, matrix_of_rows(name, entries), "a matrix with labels on its rows and columns");
  const auto shown = [](const Labels& all, Labels::const_iterator label) {
    return label == all.end() ? "none" : in_quotes(*label);
  };
  throw InputError(fmt::format(
      "{}: the rows and the columns must have the same labels, but column {} has {} and its row has {}",
      place_of(name, header), row - labels.begin() + 1, shown(columns, column), shown(labels, row)));
}

/// Rows whose first name is in the header, but that are no full square: a triangle, or a matrix with a fault.
std::optional<IncidenceMatrix> irregular_matrix(const std::string& name, const Rows& rows) {
  const auto header = std::ranges::adjacent_find(rows, [](const Row& above, const Row& row) {
    return !is_entry(row.cells[0]) && row.cells.size() > 2 && std::ranges::none_of(above.cells, is_entry) &&
           std::ranges::any_of(row.cells, is_entry) && std::ranges::count(above.cells, row.cells[0]) == 1;
  });
  if (header == rows.end()) return std::nullopt;
  const Labels columns(std::ranges::find(header->cells, header[1].cells[0]), header->cells.end());
  return matrix_below(name, *header, columns, {header + 1, rows.end()});
}

/// A square of entries with words on its right. They move to the left if they are the labels of the header,
/// and are left out if not.
std::optional<Rows> without_words_on_the_right(Rows rows, std::string& remark) {
  const auto body = std::find_if_not(rows.rbegin(), rows.rend(), [&](const Row& row) {
                      return row.cells.size() == rows.back().cells.size() && row.cells.size() > 3 &&
                             !is_entry(row.cells.back()) &&
                             std::all_of(row.cells.begin() + 1, row.cells.end() - 1, is_entry);
                    }).base();
  if (body == rows.end()) return std::nullopt;
  const std::size_t size = rows.end() - body, width = body->cells.size();
  if (size < 3 || (width != size + 1 && width != size + 2)) return std::nullopt;
  Labels words;
  for (auto row = body; row != rows.end(); ++row) words.push_back(row->cells.back());
  bool are_labels = false;
  if (body != rows.begin()) {
    Labels& header = std::prev(body)->cells;
    if (header.size() > size && header.size() <= width) header.pop_back();
    are_labels = width == size + 1 && std::ranges::is_permutation(header, words);
  }
  for (auto row = body; row != rows.end(); ++row) {
    if (are_labels) row->cells.insert(row->cells.begin(), row->cells.back());
    row->cells.pop_back();
  }
  if (!are_labels) remark = "The last column holds words, and is left out";
  return rows;
}

}  // namespace

std::optional<IncidenceMatrix> labelled_matrix(const std::string& name, const Rows& typed_rows) {
  std::string remark;
  const Rows rows = without_words_on_the_right(typed_rows, remark).value_or(typed_rows);
  std::optional<LabelledMatrix> matrix = last_matrix(rows);
  if (!matrix) return irregular_matrix(name, rows);
  const Rows above(rows.begin(), rows.begin() + static_cast<long>(matrix->first_row));
  const auto is_matrix_row = [](const Row& row) {
    return has_entries_from(row, row.cells.size() > 2 ? 1 : 0);
  };
  if (std::ranges::any_of(above, is_matrix_row)) {
    const Rows earlier(above.begin(), std::find_if(above.rbegin(), above.rend(), is_matrix_row).base());
    if (matrix->column_labels.empty() || !last_matrix(earlier)) return irregular_matrix(name, rows);
    throw InputError(name +
                     " holds several graphs, and @(canonical:) takes one: put each into a file of its own");
  }
  for (Row& row : matrix->rows) std::ranges::replace(row.cells, std::string("."), std::string("0"));
  IncidenceMatrix result = matrix_of_rows(name, matrix->rows);
  const bool on_rows = !matrix->row_labels.empty(), on_columns = !matrix->column_labels.empty();
  if (!on_rows && !on_columns) return remark.empty() ? result : announced(name, result, "a matrix", remark);
  return announced(name, result,
                   fmt::format("a matrix with labels {}", !on_rows      ? "in its first row"
                                                          : !on_columns ? "in its first column"
                                                                        : "on its rows and columns"),
                   remark);
}

std::optional<IncidenceMatrix> irregular_labelled_matrix(const std::string& name, const Rows& rows) {
  const auto is_too_long = [](const Row& row) { return row.cells.size() > most_labelled_rows; };
  if (rows.size() > most_labelled_rows || std::ranges::any_of(rows, is_too_long)) return std::nullopt;
  for (auto header = rows.begin(); rows.end() - header > 3; ++header) {
    const Rows body(header + 1, rows.end());
    std::set<std::string> shared;
    std::size_t width = 0;
    for (const Row& row : body) {
      if (std::ranges::count(header->cells, row.cells[0]) > 0) shared.insert(row.cells[0]);
      width = std::max(width, row.cells.size());
    }
    // The corner above the labels of the rows is empty, or a word.
    const bool has_corner = header->cells.size() >= width;
    if (width < 4 || 2 * shared.size() <= body.size() || (has_corner && is_entry(header->cells[0]))) continue;
    return matrix_below(name, *header, {header->cells.begin() + (has_corner ? 1 : 0), header->cells.end()},
                        body);
  }
  return std::nullopt;
}

}  // namespace lce::graph_files

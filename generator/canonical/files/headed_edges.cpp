// Tables of edges whose header names the columns.

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <utility>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::graph_files {
namespace {

struct EdgeHeader {
  std::vector<std::size_t> columns;  ///< of the two vertices, and then perhaps of the number of lines
  bool is_certain = false;           ///< if not, its words could also be the labels of a matrix
  bool is_numbered = false;          ///< the first column numbers the edges
  std::vector<std::string> left_out = {};
};

std::optional<EdgeHeader> edge_header(const Row& row) {
  std::vector<std::string> words;
  words.reserve(row.cells.size());
  for (const std::string& cell : row.cells) words.push_back(lower_case(cell));
  const auto column_of = [&](const char* word) -> std::size_t {
    return std::ranges::find(words, word) - words.begin();
  };
  for (const auto& [from, to] : {std::pair("source", "target"),
                                 {"from", "to"},
                                 {"src", "dst"},
                                 {"u", "v"},
                                 {"i", "j"},
                                 {"v1", "v2"},
                                 {"node1", "node2"},
                                 {"column1", "column2"}}) {
    EdgeHeader header{{column_of(from), column_of(to)}, is_one_of(from, {"source", "from", "src"})};
    if (std::ranges::max(header.columns) == words.size()) continue;
    for (std::size_t column = 0; column < words.size(); ++column) {
      if (header.columns.size() == 2 &&
          is_one_of(words[column], {"weight", "lines", "multiplicity", "count", "w"}))
        header.columns.push_back(column);
      if (std::ranges::count(header.columns, column) == 0)
        header.left_out.push_back(in_quotes(row.cells[column]));
    }
    // Beside such names, only the numbers of the rows may be left out.
    header.is_numbered = words.size() == 3 && is_one_of(words[0], {"id", "index", "edge", "bond"});
    if (header.is_certain || header.left_out.empty() || header.is_numbered) return header;
  }
  return std::nullopt;
}

/// Nothing if the words of `heading` turn out to be a title, or the labels of a matrix.
std::optional<EdgeList> edges_below(const std::string& name, const Row& heading, const EdgeHeader& header,
                                    const Rows& rows) {
  const std::size_t width = heading.cells.size(), labels = rows.back().cells.size() == width + 1 ? 1 : 0;
  const bool may_be_title = !header.is_numbered && (width > 3 || header.columns[0] + header.columns[1] > 1);
  EdgeList list;
  for (const Row& row : rows) {
    if (row.cells.size() != labels + width) {
      if (!header.is_certain || may_be_title) return std::nullopt;
      throw InputError(
          fmt::format("{}: this edge needs {} entries, as the header has", place_of(name, row), width));
    }
    Row& edge = list.rows.emplace_back(Row{row.line, {}});
    for (const std::size_t column : header.columns) edge.cells.push_back(row.cells[labels + column]);
  }
  const bool is_square = rows.size() == width, simple = are_simple(list.rows);
  if (header.is_certain ? may_be_title && is_square && !simple : is_square || !simple) return std::nullopt;
  if (is_number(rows[0].cells[0]) && is_one_of(lower_case(rows.back().cells[0]), {"total", "sum"}))
    throw InputError(place_of(name, rows.back()) + ": this row is no edge: delete it");
  if (!header.left_out.empty())
    list.remark = "Left out: " + joined(header.left_out, ", ") + "; call a column weight if it counts lines";
  return list;
}

}  // namespace

std::optional<IncidenceMatrix> headed_edges(const std::string& name, const Rows& rows) {
  constexpr long most_title_rows = 100;
  for (auto row = rows.begin(); rows.end() - row > 1 && row - rows.begin() < most_title_rows; ++row) {
    const std::optional<EdgeHeader> header = edge_header(*row);
    if (const auto list = header ? edges_below(name, *row, *header, {row + 1, rows.end()}) : std::nullopt)
      return matrix_of_edges(name, *list);
    if (row->cells.size() == 2 && lower_case(row->cells[0]) == "id" && rows.back().cells.size() == 2)
      throw InputError(place_of(name, *row) + ": an edge needs two vertices beside its id");
  }
  return std::nullopt;
}

}  // namespace lce::graph_files

// Graphs that give a row to each vertex, and list its neighbours there.

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <set>
#include <utility>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/table.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::graph_files {
namespace {

/// More than a graph may have, so that one that is too large is refused for that reason.
constexpr std::size_t most_table_rows = 1000, most_table_width = 100;

/// From rows that start with their vertex.
EdgeList pairs_in(const Rows& rows) {
  EdgeList list;
  for (const Row& row : rows) {
    list.vertices.push_back(row.cells[0]);
    for (auto cell = row.cells.begin() + 1; cell != row.cells.end(); ++cell)
      list.rows.push_back({row.line, {row.cells[0], *cell}});
  }
  return list;
}

/// Whether each neighbour is another of the listed vertices.
bool is_closed(const EdgeList& list) {
  const std::set known(list.vertices.begin(), list.vertices.end());
  return std::ranges::all_of(list.rows, [&](const Row& row) {
    return row.cells[0] != row.cells[1] && known.contains(row.cells[1]);
  });
}

bool has_each_vertex_once(const EdgeList& list) {
  return std::set(list.vertices.begin(), list.vertices.end()).size() == list.vertices.size();
}

/// Whether there are edges, and each is listed from both ends.
bool is_mutual(const EdgeList& list) {
  std::multiset<std::pair<std::string, std::string>> forth, back;
  for (const Row& row : list.rows) {
    forth.emplace(row.cells[0], row.cells[1]);
    back.emplace(row.cells[1], row.cells[0]);
  }
  return !forth.empty() && forth == back && is_closed(list) && has_each_vertex_once(list);
}

/// A number below that of the first vertex fills up a row.
Rows without_padding(Rows rows, long first) {
  for (Row& row : rows)
    std::erase_if(row.cells,
                  [&](const std::string& cell) { return whole_in(cell) == first - 1 || cell == "-1"; });
  return rows;
}

}  // namespace

std::optional<EdgeList> neighbour_table(const Rows& typed) {
  Rows rows(std::ranges::find_if(typed, is_numeric), typed.end());
  if (rows.size() < 3 || rows.size() > most_table_rows) return std::nullopt;
  for (Row& row : rows) {
    if (row.cells.empty() || row.cells.size() > most_table_width) return std::nullopt;
    for (std::string& cell : row.cells) {
      const std::optional<long> number = whole_in(cell);
      if (!number) return std::nullopt;
      cell = std::to_string(*number);
    }
  }
  const bool all_pairs =
      std::all_of(rows.begin() + 1, rows.end(), [](const Row& row) { return row.cells.size() == 2; });
  const auto described = [&](EdgeList list, const std::string& shape) {
    list.shape = shape;
    if (all_pairs) list.remark = "If the rows are edges, put the line \"from to\" above them";
    return list;
  };
  const bool is_square = rows[0].cells.size() == rows.size();
  // METIS puts the numbers of vertices and edges first.
  const bool may_have_counts =
      rows[0].cells.size() <= 2 && whole_in(rows[0].cells[0]) == std::ssize(rows) - 1 && !all_pairs;
  for (long skipped = 0; skipped <= (may_have_counts ? 1 : 0); ++skipped) {
    for (long first = 0; first <= 1; ++first) {
      Rows table = without_padding({rows.begin() + skipped, rows.end()}, is_square ? 0 : first);
      long vertex = first;
      for (Row& row : table) row.cells.insert(row.cells.begin(), std::to_string(vertex++));
      if (const EdgeList list = pairs_in(table); is_mutual(list))
        return described(
            list, fmt::format("a table whose rows list the neighbours of the vertices {}, {} and so on",
                              first, first + 1));
    }
  }
  const Rows table =
      without_padding(rows, whole_in(rows[0].cells[0]) == 1 && are_numbered(rows) && !is_square ? 1 : 0);
  if (std::ranges::any_of(table, [](const Row& row) { return row.cells.empty(); })) return std::nullopt;
  const EdgeList list = pairs_in(table);
  // networkx lists each edge from one end, so its last vertex stands alone.
  const bool from_one_end = rows.back().cells.size() == 1 && !list.rows.empty() && is_closed(list) &&
                            has_each_vertex_once(list) && are_simple(list.rows);
  if (!is_mutual(list) && !from_one_end) return std::nullopt;
  return described(list, "a table in which each row is a vertex and then its neighbours");
}

std::optional<IncidenceMatrix> lists_after_colons(const std::string& name, std::string_view text) {
  Rows rows;
  long number = 0;
  for (const std::string_view line : lines_of(text)) {
    ++number;
    if (trimmed(line).empty() || is_comment_line(line) || line.starts_with("Graph ") ||
        line.starts_with("```"))
      continue;
    std::string words(line);
    std::ranges::replace_if(
        words, [](char c) { return c == ',' || c == ';' || c == ':' || c == '\t'; }, ' ');
    Row row{number, {}};
    for (const std::string_view word : separated(words, ' ')) {
      if (!word.empty()) row.cells.emplace_back(word);
    }
    if (row.cells.empty()) continue;
    const std::size_t colon = line.find(':');
    if (colon != line.npos && trimmed(line.substr(0, colon)) == row.cells[0]) {
      rows.push_back(std::move(row));
    } else if (!rows.empty()) {
      if (line[0] != ' ') return std::nullopt;
      rows.back().cells.insert(rows.back().cells.end(), row.cells.begin(),
                               row.cells.end());  // a long list goes on
    }
  }
  const auto is_matrix_row = [&](const Row& row) { return row.cells.size() == rows.size() + 1; };
  if (rows.size() < 2 || std::ranges::all_of(rows, is_matrix_row)) return std::nullopt;
  const EdgeList list = pairs_in(rows);
  if (list.rows.empty() || !is_closed(list)) return std::nullopt;
  if (const auto graphs = std::ranges::count(list.vertices, list.vertices[0]); graphs > 1)
    refuse_several(name, graphs);
  return matrix_of_neighbours(name, list);
}

std::optional<IncidenceMatrix> adjacency_lists(const std::string& name, std::string_view text) {
  const std::vector<std::string_view> lines = lines_of(text);
  if (lines.size() < 2 || !lines[0].starts_with('#') || !lines[1].starts_with("# GMT ")) return std::nullopt;
  if (text.find(" {") != text.npos)
    throw InputError(name +
                     ": lce does not read networkx's multiline lists; use write_adjlist or write_edgelist");
  return matrix_of_neighbours(name, pairs_in(cells_of(text)));
}

}  // namespace lce::graph_files

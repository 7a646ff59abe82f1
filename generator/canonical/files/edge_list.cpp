#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <map>
#include <set>

#include "generator/canonical/files/shapes.hpp"
#include "generator/canonical/matrix_file.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/table.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::graph_files {
namespace {

using NamedEdge = std::pair<std::string, std::string>;

/// "1.0" and "1" are one vertex.
std::string vertex_name(const std::string& cell) {
  const std::optional<long> number = whole_in(cell);
  return number ? std::to_string(*number) : cell;
}

NamedEdge edge_in(const Row& row) {
  return {vertex_name(row.cells[0]), vertex_name(row.cells[1])};
}

std::string place_of(const std::string& name, const Row& row) {
  return row.line == 0 ? name : place(name, row.line);
}

/// By their numbers if they have some, and otherwise as the file first names them.
std::vector<std::string> vertices_in(const std::string& name, const Rows& rows,
                                     std::vector<std::string> named) {
  for (const Row& row : rows) named.insert(named.end(), row.cells.begin(), row.cells.begin() + 2);
  std::vector<std::string> vertices;
  std::set<std::string> seen;
  for (const std::string& cell : named) {
    if (seen.insert(vertex_name(cell)).second) vertices.push_back(vertex_name(cell));
  }
  check_vertices(name, std::ssize(vertices));
  if (std::ranges::none_of(vertices, is_number)) return vertices;
  for (const std::string& vertex : vertices) {
    if (!whole_in(vertex))
      throw InputError(name + ": the vertices are numbered, but " + in_quotes(vertex) +
                       " is no whole number");
  }
  std::ranges::sort(vertices, {}, whole_in);
  return vertices;
}

/// Takes away a first row "vertices edges", and gives the vertices that it implies.
std::vector<std::string> take_counts(const std::string& name, Rows& rows) {
  const Row first = rows[0];
  const long vertices = whole_in(first.cells[0]).value_or(-1);
  if (first.cells.size() != 2 || whole_in(first.cells[1]) != std::ssize(rows) - 1) return {};
  std::set<long> used;
  const NamedEdge edge = edge_in(first);
  bool repeated = edge.first == edge.second;
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    used.insert({whole_in(row->cells[0]).value_or(-1), whole_in(row->cells[1]).value_or(-1)});
    repeated = repeated || edge_in(*row) == edge || edge_in(*row) == NamedEdge(edge.second, edge.first);
  }
  const long start = *used.begin() == 0 ? 0 : 1;
  if (used.empty() || *used.begin() < 0 || *used.rbegin() >= start + vertices) return {};
  if (!repeated && std::ssize(rows) - 1 < start + vertices && start == 1) {
    throw InputError(place_of(name, first) +
                     ": this may be an edge, or the numbers of vertices and edges. If it is an edge, move it "
                     "down; if not, delete it");
  }
  check_vertices(name, vertices);
  rows.erase(rows.begin());
  std::vector<std::string> names;
  for (long vertex = start; vertex < start + vertices; ++vertex) names.push_back(std::to_string(vertex));
  return names;
}

/// Whether no edge is a loop, and none comes twice unless each comes once in either direction.
bool are_simple(const Rows& rows) {
  std::set<NamedEdge> edges;
  for (const Row& row : rows) {
    if (edge_in(row).first == edge_in(row).second || !edges.insert(edge_in(row)).second) return false;
  }
  const auto reversed = std::ranges::count_if(edges, [&](const NamedEdge& edge) {
    return edges.contains({edge.second, edge.first});
  });
  return reversed == 0 || reversed == std::ssize(edges);
}

}  // namespace

IncidenceMatrix matrix_of_edges(const std::string& name, const Rows& rows,
                                std::vector<std::string> vertices) {
  for (const Row& row : rows) {
    if (row.cells.size() != 2 && row.cells.size() != 3)
      throw InputError(place_of(name, row) +
                       ": an edge has two vertices, and then perhaps its number of lines");
  }
  vertices = vertices_in(name, rows, std::move(vertices));
  const auto index = [&](const std::string& vertex) {
    return static_cast<int>(std::ranges::find(vertices, vertex) - vertices.begin());
  };
  std::map<std::pair<int, int>, long> lines;
  for (const Row& row : rows) {
    lines[{index(edge_in(row).first), index(edge_in(row).second)}] +=
        row.cells.size() == 2 ? 1 : lines_in(row.cells[2], place_of(name, row));
  }
  const auto is_loop = [](const auto& edge) { return edge.first.first == edge.first.second; };
  const bool both_ways =
      !std::ranges::all_of(lines, is_loop) && std::ranges::all_of(lines, [&](const auto& edge) {
        const auto back = lines.find({edge.first.second, edge.first.first});
        return back != lines.end() && back->second == edge.second;
      });
  IncidenceMatrix matrix(static_cast<int>(vertices.size()));
  for (const auto& [ends, count] : lines) {
    const long sum = count + (both_ways ? 0 : matrix(ends.first, ends.second));
    matrix.set(ends.first, ends.second, lines_in(std::to_string(sum), name));
  }
  for (std::string& vertex : vertices) vertex = whole_in(vertex) ? vertex : in_quotes(vertex);
  notice(fmt::format("{}: read as a list of {} edges{}{}. Its {} vertices are, in this order: {}", name,
                     rows.size(), both_ways ? ", which are all given in both directions and count once" : "",
                     std::ranges::any_of(lines, is_loop) ? "; each loop counts as an external line" : "",
                     vertices.size(), joined(vertices, " ")));
  return matrix;
}

std::optional<IncidenceMatrix> headed_edges(const std::string& name, const Rows& rows) {
  static const std::set<std::string> certain = {"source target", "from to", "src dst"};
  // These could also be the labels of a matrix.
  static const std::set<std::string> likely = {"u v", "i j", "v1 v2", "node1 node2", "column1 column2"};
  const auto words = [](const Row& row) {
    return row.cells.size() < 2 ? "" : lower_case(row.cells[0] + ' ' + row.cells[1]);
  };
  const auto heading = std::ranges::find_if(
      rows, [&](const Row& row) { return certain.contains(words(row)) || likely.contains(words(row)); });
  if (heading == rows.end() || heading + 1 == rows.end() || heading->cells.size() > 3) return std::nullopt;
  const std::size_t width = heading->cells.size();
  Rows edges(heading + 1, rows.end());
  if (edges.back().cells.size() == width + 1) {  // the rows are numbered
    for (Row& edge : edges) edge.cells.erase(edge.cells.begin());
  }
  const auto odd = std::ranges::find_if(edges, [&](const Row& edge) { return edge.cells.size() != width; });
  if (odd != edges.end()) {
    if (likely.contains(words(*heading))) return std::nullopt;
    throw InputError(
        fmt::format("{}: this edge needs {} entries, as the header has", place_of(name, *odd), width));
  }
  if (likely.contains(words(*heading)) && (edges.size() == width || !are_simple(edges))) return std::nullopt;
  if (width == 3 && !std::set<std::string>{"weight", "lines", "multiplicity", "count", "w"}.contains(
                        lower_case(heading->cells[2]))) {
    if (likely.contains(words(*heading))) return std::nullopt;
    notice(name + ": the column " + in_quotes(heading->cells[2]) +
           " is left out; call it weight if it counts lines");
    for (Row& edge : edges) edge.cells.pop_back();
  }
  return matrix_of_edges(name, edges);
}

std::optional<IncidenceMatrix> unmarked_edges(const std::string& name, Rows rows) {
  if (!rows.empty() && is_numeric(rows.back()))
    rows.erase(rows.begin(), std::ranges::find_if(rows, is_numeric));
  if (rows.size() < 3) return std::nullopt;
  const std::size_t width = rows.back().cells.size();
  const bool numeric = is_numeric(rows.back());
  // Vertices are all numbers or all names, and a third column holds numbers.
  const auto fits = [&](const Row& row) {
    const auto is_vertex = [&](const std::string& cell) {
      return numeric ? whole_in(cell).value_or(-1) >= 0 : !is_number(cell) && is_name_letter(cell[0]);
    };
    return row.cells.size() == width && std::all_of(row.cells.begin(), row.cells.begin() + 2, is_vertex) &&
           (width == 2 || is_number(row.cells[2]));
  };
  if ((width != 2 && width != 3) || (numeric && rows.size() == width) || !std::ranges::all_of(rows, fits))
    return std::nullopt;
  const std::vector<std::string> vertices = take_counts(name, rows);
  // Three rows with loops or repeats look like a matrix with a row too many, and so do three columns.
  if (!are_simple(rows) && (width == 3 || (rows.size() <= 3 && vertices.empty()))) return std::nullopt;
  // Names that never come again are text.
  if (!numeric && vertices_in(name, rows, {}).size() == 2 * rows.size()) return std::nullopt;
  return matrix_of_edges(name, rows, vertices);
}

std::optional<IncidenceMatrix> adjacency_lists(const std::string& name, std::string_view text) {
  const std::vector<std::string_view> lines = lines_of(text);
  if (lines.size() < 2 || !lines[0].starts_with('#') || !lines[1].starts_with("# GMT ")) return std::nullopt;
  if (text.find(" {") != text.npos)
    throw InputError(name +
                     ": lce does not read networkx's multiline lists; use write_adjlist or write_edgelist");
  Rows edges;
  std::vector<std::string> vertices;
  for (const Row& row : cells_of(text)) {
    vertices.push_back(row.cells[0]);
    for (auto cell = row.cells.begin() + 1; cell != row.cells.end(); ++cell)
      edges.push_back({row.line, {row.cells[0], *cell}});
  }
  return matrix_of_edges(name, edges, vertices);
}

}  // namespace lce::graph_files

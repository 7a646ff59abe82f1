#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <map>
#include <set>

#include "generator/canonical/files/shapes.hpp"
#include "generator/canonical/matrix_file.hpp"
#include "runtime/input/number.hpp"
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

}  // namespace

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

bool are_numbered(const Rows& rows) {
  const long first = whole_in(rows[0].cells[0]) == 0 ? 0 : 1;
  for (long index = 0; index < std::ssize(rows); ++index) {
    if (whole_in(rows[index].cells[0]) != first + index) return false;
  }
  return true;
}

std::vector<std::string> numbered_vertices(long first, long count) {
  std::vector<std::string> names;
  for (long vertex = first; vertex < first + count; ++vertex) names.push_back(std::to_string(vertex));
  return names;
}

IncidenceMatrix matrix_of_edges(const std::string& name, const EdgeList& list) {
  const Rows& rows = list.rows;
  for (const Row& row : rows) {
    if (row.cells.size() != 2 && row.cells.size() != 3)
      throw InputError(place_of(name, row) +
                       ": an edge has two vertices, and then perhaps its number of lines");
  }
  std::vector<std::string> vertices = vertices_in(name, rows, list.vertices);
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
  std::string shape = list.shape.empty() ? fmt::format("a list of {} edges", rows.size()) : list.shape;
  if (both_ways && list.shape.empty()) shape += ", which are all given in both directions and count once";
  if (std::ranges::any_of(
          rows, [](const Row& row) { return row.cells.size() == 3 && whole_in(row.cells[2]) != 1; }))
    shape += "; the weight after the two vertices counts lines";
  if (std::ranges::any_of(lines, is_loop)) shape += "; each loop counts as an external line";
  notice(fmt::format("{}: read as {}. Its {} vertices are, in this order: {}{}{}", name, shape,
                     vertices.size(), joined(vertices, " "), list.remark.empty() ? "" : ". ", list.remark));
  return matrix;
}

IncidenceMatrix matrix_of_neighbours(const std::string& name, EdgeList list) {
  std::map<NamedEdge, long> counts;
  for (const Row& row : list.rows) ++counts[edge_in(row)];
  const auto count_back = [&](const Row& row) {
    const auto back = counts.find({edge_in(row).second, edge_in(row).first});
    return back == counts.end() ? 0 : back->second;
  };
  const bool from_both_ends = std::ranges::any_of(list.rows, [&](const Row& row) {
    return edge_in(row).first != edge_in(row).second && count_back(row) > 0;
  });
  for (const Row& row : list.rows) {
    if (from_both_ends && count_back(row) < counts[edge_in(row)]) {
      throw InputError(
          fmt::format("{}: {} has the neighbour {} more often than the reverse. List all edges from both "
                      "ends, or all from one",
                      place_of(name, row), in_quotes(row.cells[0]), in_quotes(row.cells[1])));
    }
  }
  if (list.shape.empty()) list.shape = "the neighbours of each vertex";
  return matrix_of_edges(name, list);
}

}  // namespace lce::graph_files

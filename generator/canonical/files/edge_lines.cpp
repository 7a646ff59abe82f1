// Edges on lines that have marks of their own.

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/table.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::graph_files {

std::optional<IncidenceMatrix> dimacs_graph(const std::string& name, std::string_view text) {
  if (text.find("p edge") == text.npos && text.find("p col") == text.npos) return std::nullopt;
  std::string uncommented;
  for (const std::string_view line : lines_of(text))
    uncommented.append(line.starts_with('c') ? "" : line).push_back('\n');
  const Rows rows = cells_of(uncommented);
  const auto is_problem = [](const Row& row) { return row.cells.size() == 4 && row.cells[0] == "p"; };
  const auto problem = std::ranges::find_if(rows, is_problem);
  if (problem == rows.end()) return std::nullopt;
  if (const auto graphs = std::ranges::count_if(rows, is_problem); graphs > 1) refuse_several(name, graphs);
  const long vertices = whole_in(problem->cells[2]).value_or(0),
             edges = whole_in(problem->cells[3]).value_or(-1);
  check_vertices(name, vertices);
  EdgeList list{{}, numbered_vertices(1, vertices), "a graph in the format of DIMACS"};
  const auto is_vertex = [&](const std::string& cell) {
    return std::ranges::count(list.vertices, cell) == 1;
  };
  for (auto row = problem + 1; row != rows.end(); ++row) {
    const std::vector<std::string>& cells = row->cells;
    if (cells.size() != 3 || cells[0] != "e" || !is_vertex(cells[1]) || !is_vertex(cells[2]))
      throw InputError(
          fmt::format("{}: expected e and two vertices from 1 to {}", place_of(name, *row), vertices));
    list.rows.push_back({row->line, {cells[1], cells[2]}});
  }
  if (edges != std::ssize(list.rows)) {
    throw InputError(fmt::format("{}: {} edges are announced, but {} follow", place_of(name, *problem),
                                 problem->cells[3], list.rows.size()));
  }
  return matrix_of_edges(name, list);
}

std::optional<IncidenceMatrix> edges_between_tuples(const std::string& name, std::string_view text) {
  const std::string weighted = without_edge_attributes(text).value_or(std::string(text));
  EdgeList list;
  long number = 0;
  for (std::string_view line : lines_of(weighted)) {
    ++number;
    if (trimmed(line).empty() || is_comment_line(line)) continue;
    Row& row = list.rows.emplace_back(Row{number, {}});
    while (row.cells.size() < 2) {
      line = trimmed(line);
      const std::size_t end = line.find(')');
      if (!line.starts_with('(') || end == line.npos || line.find(',') > end) return std::nullopt;
      row.cells.emplace_back(line.substr(0, end + 1));
      line.remove_prefix(end + 1);
    }
    if (!trimmed(line).empty()) row.cells.emplace_back(trimmed(line));
  }
  if (list.rows.size() < 2) return std::nullopt;
  return matrix_of_edges(name, list);
}

}  // namespace lce::graph_files

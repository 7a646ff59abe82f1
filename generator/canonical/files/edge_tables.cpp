// Finds the edges in a table without a header: by the counts in its first line, or by its entries alone.

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <map>
#include <set>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::graph_files {
namespace {

/// The numbers in the first two columns, with -1 for anything else.
std::set<long> ends_of(Rows::const_iterator first, Rows::const_iterator last) {
  std::set<long> ends;
  for (; first != last; ++first)
    ends.insert({whole_in(first->cells[0]).value_or(-1), whole_in(first->cells[1]).value_or(-1)});
  return ends;
}

/// The vertices 0 to count - 1 or 1 to count, if they include all `ends`.
std::vector<std::string> counted_vertices(const std::string& name, const std::set<long>& ends, long count) {
  const long start = ends.contains(0) ? 0 : 1;
  if (*ends.begin() < 0 || *ends.rbegin() >= start + count) return {};
  check_vertices(name, count);
  return numbered_vertices(start, count);
}

/// Whether the edge in the first row comes again, in either direction.
bool first_is_repeated(const Rows& rows) {
  const std::set<long> ends = ends_of(rows.begin(), rows.begin() + 1);
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    if (ends_of(row, row + 1) == ends) return true;
  }
  return false;
}

/// Takes away a first row "vertices edges".
void take_counts(const std::string& name, EdgeList& list) {
  Rows& rows = list.rows;
  const Row first = rows[0];
  const long count = whole_in(first.cells[0]).value_or(-1), edges = std::ssize(rows) - 1;
  if (first.cells.size() != 2 || whole_in(first.cells[1]) != edges) return;
  const std::set<long> ends = ends_of(rows.begin() + 1, rows.end());
  list.vertices = counted_vertices(name, ends, count);
  if (list.vertices.empty()) return;
  if (edges < count && !ends.contains(0) && !first_is_repeated(rows)) {
    throw InputError(place_of(name, first) +
                     ": this may be an edge, or the numbers of vertices and edges. If it is an edge, move it "
                     "down; if not, delete it");
  }
  rows.erase(rows.begin());
  list.remark = "The first row is taken as the numbers of vertices and edges";
}

/// `counts` are rows of one number above the edges: that of the vertices, that of the edges, or both.
bool apply_counts(const std::string& name, const Rows& counts, EdgeList& list) {
  const long count = whole_in(counts[0].cells[0]).value_or(-1);
  const bool last_counts_edges = whole_in(counts.back().cells[0]) == std::ssize(list.rows);
  if (counts.size() > 2 || (counts.size() == 2 && !last_counts_edges)) return false;
  const std::set<long> ends = ends_of(list.rows.begin(), list.rows.end());
  if (counts.size() == 1 && last_counts_edges && count != std::ssize(ends)) {
    if (count > std::ssize(ends)) {
      throw InputError(
          place_of(name, counts[0]) +
          ": this may be the number of vertices or that of edges. Give both, each on a line of its own");
    }
    list.remark = "The first row is taken as the number of edges";
    return true;
  }
  list.vertices = counted_vertices(name, ends, count);
  if (list.vertices.empty()) {
    throw InputError(fmt::format("{}: this number fits neither the {} edges below it nor their vertices",
                                 place_of(name, counts[0]), list.rows.size()));
  }
  list.remark = "The first row is taken as the number of vertices";
  return true;
}

/// Rows of three numbers may also be numbered edges, triangles, or the neighbours ahead of each site. Numbers
/// of lines are seldom 0, and take few values.
void refuse_third_vertex(const std::string& name, const Rows& rows) {
  std::set<long> thirds;
  for (const Row& row : rows) thirds.insert(whole_in(row.cells[2]).value_or(-1));
  const bool like_vertices =
      thirds.size() > 3 && *thirds.rbegin() <= *ends_of(rows.begin(), rows.end()).rbegin() + 1;
  if (rows.size() > 4 && *thirds.begin() >= 0 && (thirds.contains(0) || like_vertices)) {
    throw InputError(place_of(name, rows[0]) +
                     ": the third column may count lines, or name vertices. Put a header above the rows, "
                     "\"from to lines\" or \"id from to\", or write each as \"vertex: neighbours\"");
  }
}

/// A first row "0,1" or "0,1,2" may be the header of pandas.
void check_first_row(const std::string& name, EdgeList& list) {
  const Row& first = list.rows[0];
  if (first.cells != numbered_vertices(0, std::ssize(first.cells))) return;
  const std::string advice = fmt::format("If it is the header that pandas writes, replace it by from,to{}",
                                         first.cells.size() == 3 ? ",lines" : "");
  if (first_is_repeated(list.rows) && !are_simple(list.rows)) {
    throw InputError(fmt::format(
        "{}: this row may be a header, or an edge that comes again below. {}; if not, put that line above it",
        place_of(name, first), advice));
  }
  list.remark = "The first row is taken as an edge. " + advice;
}

}  // namespace

std::optional<EdgeList> keyed_edges(Rows rows) {
  const bool is_square = rows.size() == 3;
  std::map<std::vector<std::string>, long> counts;
  for (Row& row : rows) {
    if (row.cells.size() != 3 || (is_square && row.cells[0] == row.cells[1])) return std::nullopt;
    const std::string key = row.cells[2];
    row.cells.pop_back();
    if (key != "None" && whole_in(key) != counts[row.cells]++) return std::nullopt;  // Sage writes None
  }
  return EdgeList{rows, {}, "", "The third entry of an edge is taken as its key, which counts no lines"};
}

std::optional<IncidenceMatrix> unmarked_edges(const std::string& name, Rows rows, bool may_be_from_pandas) {
  if (!rows.empty() && is_numeric(rows.back())) {
    const auto start = std::ranges::find_if(rows, is_numeric);
    if (start != rows.begin() && start[-1].cells.size() == start->cells.size()) may_be_from_pandas = false;
    rows.erase(rows.begin(), start);
  }
  if (rows.size() < 3) return std::nullopt;
  const bool numeric = is_numeric(rows.back());
  const auto body =
      std::ranges::find_if(rows, [&](const Row& row) { return !numeric || row.cells.size() > 1; });
  const Rows counts(rows.begin(), body);
  EdgeList list{{body, rows.end()}};
  if (may_be_from_pandas && rows[0].cells == numbered_vertices(0, 2) && rows[1].cells.size() == 3 &&
      are_numbered({rows.begin() + 1, rows.end()})) {
    rows[0].cells = {"from", "to"};
    return headed_edges(name, rows);
  }
  const std::size_t width = rows.back().cells.size();
  // Vertices are all numbers or all names, and a third column holds numbers.
  const auto fits = [&](const Row& row) {
    const auto is_vertex = [&](const std::string& cell) {
      return numeric ? whole_in(cell).value_or(-1) >= 0 : !is_number(cell) && is_name_letter(cell[0]);
    };
    return row.cells.size() == width && std::all_of(row.cells.begin(), row.cells.begin() + 2, is_vertex) &&
           (width == 2 || is_number(row.cells[2]));
  };
  if ((width != 2 && width != 3) ||
      (numeric && list.rows.size() == width && (counts.empty() || width == 3)) ||
      !std::ranges::all_of(list.rows, fits))
    return std::nullopt;
  if (const std::optional<EdgeList> keyed = keyed_edges(rows)) return matrix_of_edges(name, *keyed);
  if (numeric && width == 3) refuse_third_vertex(name, list.rows);
  if (counts.empty()) {
    take_counts(name, list);
  } else if (!apply_counts(name, counts, list)) {
    return std::nullopt;
  }
  // Three rows with loops or repeats look like a matrix with a row too many.
  if (!are_simple(list.rows) && list.rows.size() <= 3 && list.vertices.empty()) return std::nullopt;
  if (may_be_from_pandas && list.remark.empty()) check_first_row(name, list);
  if (!are_simple(list.rows) && width == 3) return std::nullopt;  // and so do three columns
  // Names that never come again are text.
  std::set<std::string> names;
  for (const Row& row : list.rows) names.insert({row.cells[0], row.cells[1]});
  if (!numeric && names.size() == 2 * list.rows.size()) return std::nullopt;
  return matrix_of_edges(name, list);
}

}  // namespace lce::graph_files

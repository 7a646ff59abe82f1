// Matrices and edges in brackets, with whatever a program's language puts around them.

#include <algorithm>
#include <cmath>
#include <lce/error.hpp>
#include <set>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::graph_files {
namespace {

constexpr int deepest_list = 32, most_unclosed_lists = 20;
constexpr std::string_view openings = "[{(<", closings = "]})>";

/// A word or number, or a list in brackets. The `word` of a list is the name in front of it, as in
/// array(...).
struct Item {
  std::string word;
  char bracket = 0;
  std::vector<Item> items = {};
  bool starts_row = false;  ///< it follows a semicolon, a bar or the end of a line

  bool is_list() const { return bracket != 0; }
  bool is_flat() const { return is_list() && std::ranges::none_of(items, &Item::is_list); }
  bool has_number() const {
    return std::ranges::any_of(items, [](const Item& item) { return is_number(item.word); });
  }
};

/// Takes the list at the start of `text`. Nothing if it is not closed.
std::optional<Item> take_list(std::string_view& text, std::string name, int depth) {
  Item list{std::move(name), text[0]};
  text.remove_prefix(1);
  const std::string_view ends = list.bracket == '<' ? " \t\n,;|=[]{}()<>" : " \t\n,;|=[]{}()";
  for (bool starts_row = false; !text.empty() && depth < deepest_list;) {
    const std::size_t quote = text[0] == '"' || text[0] == '\'' ? text.find(text[0], 1) : 0;
    const std::size_t length = quote == text.npos ? quote : text.find_first_of(ends, quote);
    if (length == text.npos) break;
    Item item{std::string(text.substr(0, length))};
    if (quote > 0) item.word = item.word.substr(1, quote - 1);
    text.remove_prefix(length);
    if (openings.find(text[0]) != text.npos) {
      std::optional<Item> inner = take_list(text, item.word, depth + 1);
      if (!inner) break;
      // np.int64(1) and Integer(1) are numbers.
      const bool wraps = (item.word.starts_with("np.") || item.word == "Integer") &&
                         inner->items.size() == 1 && inner->is_flat();
      item = wraps ? Item{inner->items[0].word} : std::move(*inner);
    } else if (length == 0) {
      const char mark = text[0];
      text.remove_prefix(1);
      if (closings.find(mark) != text.npos)
        return closings.find(mark) == openings.find(list.bracket) ? std::optional(std::move(list))
                                                                  : std::nullopt;
      starts_row = starts_row || mark == ';' || mark == '|' || mark == '\n';
      continue;
    } else if (item.word == "..." && text[0] == '\n' && std::ranges::none_of(list.items, &Item::is_list)) {
      text.remove_prefix(1);  // MATLAB goes on in the next line
      continue;
    }
    item.starts_row = std::exchange(starts_row, false);
    list.items.push_back(std::move(item));
  }
  return std::nullopt;
}

/// The lists that stand in no other. `rest` gets the text around them.
std::vector<Item> outer_lists(std::string_view text, std::string& rest) {
  std::vector<Item> lists;
  for (int unclosed = 0; unclosed < most_unclosed_lists;) {
    const std::size_t at = text.find_first_of(openings);
    if (at == text.npos) break;
    std::size_t start = at;
    while (start > 0 && is_name_letter(text[start - 1])) --start;
    std::string_view after = text.substr(at);
    std::optional<Item> list = take_list(after, std::string(text.substr(start, at - start)), 0);
    rest.append(text.substr(0, at)).append("()");
    text = list ? after : text.substr(at + 1);
    if (list) lists.push_back(std::move(*list));
    unclosed += list ? 0 : 1;
  }
  rest.append(text);
  return lists;
}

Row row_of(const Item& list) {
  Row row;
  for (const Item& item : list.items) {
    const bool is_r_integer =
        item.word.ends_with('L') && is_number(item.word.substr(0, item.word.size() - 1));
    row.cells.push_back(item.word.substr(0, item.word.size() - (is_r_integer ? 1 : 0)));
  }
  return row;
}

struct ListedRows {
  enum class Kind { unknown, edges, neighbours };

  EdgeList list;
  Kind kind = Kind::unknown;
};

/// Mathematica's {1 <-> 2, UndirectedEdge[2, 3]}, where `~` stands for the arrow.
std::optional<ListedRows> arrows_in(const Item& list) {
  ListedRows found{{}, ListedRows::Kind::edges};
  for (std::size_t at = 0; at < list.items.size(); ++at) {
    if (list.items[at].word == "UndirectedEdge" && list.items[at].is_flat()) {
      found.list.rows.push_back(row_of(list.items[at]));
    } else if (at + 2 < list.items.size() && list.items[at + 1].word == "~" && !list.items[at].is_list() &&
               !list.items[at + 2].is_list()) {
      found.list.rows.push_back({0, {list.items[at].word, list.items[at + 2].word}});
      at += 2;
    } else {
      return std::nullopt;
    }
  }
  return found.list.rows.empty() ? std::nullopt : std::optional(found);
}

/// Python's {0: [1, 2], 1: [0], 2: [0]}, also as JSON.
std::optional<ListedRows> neighbours_in(const Item& list) {
  if (list.bracket != '{' || list.items.empty() || list.items.size() % 2 != 0) return std::nullopt;
  ListedRows found{{}, ListedRows::Kind::neighbours};
  for (std::size_t at = 0; at < list.items.size(); at += 2) {
    const Item &key = list.items[at], &neighbours = list.items[at + 1];
    if (key.is_list() || neighbours.bracket != '[' || !neighbours.is_flat()) return std::nullopt;
    found.list.vertices.push_back(key.word.substr(0, key.word.find(':')));
    for (const Item& other : neighbours.items)
      found.list.rows.push_back({0, {found.list.vertices.back(), other.word}});
  }
  // Columns of a matrix, as in {'a': [0, 1], 'b': [1, 0]}, name no vertices.
  const std::set known(found.list.vertices.begin(), found.list.vertices.end());
  const auto is_edge = [&](const Row& row) {
    return row.cells[0] != row.cells[1] && known.contains(row.cells[1]);
  };
  return std::ranges::all_of(found.list.rows, is_edge) ? std::optional(found) : std::nullopt;
}

/// A list of lists. Pairs in round brackets, and pairs within Graph(...), are edges.
std::optional<ListedRows> nested_rows(const Item& list, bool in_graph) {
  const auto is_row = [&](const Item& item) {
    return item.is_flat() && !item.items.empty() &&
           (item.word.empty() || (item.word == "c" && list.word.ends_with("bind")));
  };
  if (list.items.empty() || list.word == "Graph" || !std::ranges::all_of(list.items, is_row))
    return std::nullopt;
  if (list.bracket == '(' && !list.word.empty() && list.items.size() == 1) return std::nullopt;
  ListedRows found;
  for (const Item& item : list.items) found.list.rows.push_back(row_of(item));
  const bool pairs =
      std::ranges::all_of(found.list.rows, [](const Row& row) { return row.cells.size() == 2; });
  const auto& cells = found.list.rows[0].cells;
  const bool is_matrix = pairs && found.list.rows.size() == 2 && cells[1] == found.list.rows[1].cells[0] &&
                         cells[0] == found.list.rows[1].cells[1];
  const bool tuples = list.items[0].bracket == '(' && list.bracket != '(';
  if (const std::optional<EdgeList> keyed = tuples ? keyed_edges(found.list.rows) : std::nullopt)
    return ListedRows{*keyed, ListedRows::Kind::edges};
  const bool are_edges = pairs && (in_graph || (tuples && !is_matrix));
  if (are_edges) found.kind = ListedRows::Kind::edges;
  if (are_edges || std::ranges::any_of(list.items, &Item::has_number)) return found;
  return std::nullopt;
}

/// networkx's [((0, 0), (0, 1)), ...], whose vertices are tuples. A weight may follow them.
std::optional<ListedRows> tuple_pairs_in(const Item& list) {
  const auto is_tuple = [](const Item& item) {
    return item.bracket == '(' && item.word.empty() && item.is_flat();
  };
  ListedRows found{{}, ListedRows::Kind::edges};
  for (const Item& edge : list.items) {
    const std::vector<Item>& ends = edge.items;
    if (edge.bracket != '(' || ends.size() < 2 || ends.size() > 3 || !is_tuple(ends[0]) ||
        !is_tuple(ends[1]) || (ends.size() == 3 && ends[2].is_list()))
      return std::nullopt;
    Row& row = found.list.rows.emplace_back();
    for (const Item& end : ends)
      row.cells.push_back(end.is_list() ? "(" + joined(row_of(end).cells, ", ") + ")" : end.word);
  }
  if (found.list.rows.size() < 2) return std::nullopt;
  found.list = keyed_edges(found.list.rows).value_or(found.list);
  return found;
}

/// MATLAB's [0 1; 1 0], or R's c(0, 1, 1, 0) within matrix(...) or structure(...).
std::optional<ListedRows> flat_rows(const Item& list, const std::string& outer) {
  if (!list.is_flat() || list.items.empty()) return std::nullopt;
  const std::vector<std::string> cells = row_of(list).cells;
  const auto size = static_cast<std::size_t>(std::lround(std::sqrt(cells.size())));
  const bool by_size = list.word == "c" && (outer == "matrix" || outer == "structure") &&
                       size * size == cells.size() && is_number(cells[0]);
  if (!by_size && (list.bracket == '(' || !list.has_number())) return std::nullopt;
  ListedRows found;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (at == 0 || (by_size ? at % size == 0 : list.items[at].starts_row)) found.list.rows.emplace_back();
    found.list.rows.back().cells.push_back(cells[at]);
  }
  return found.list.rows.size() > 1 ? std::optional(found) : std::nullopt;
}

/// Graph[{1, 2, 3}, edges] and Graph(3, edges) also name the vertices that no edge meets.
std::vector<std::string> vertices_before_edges(const Item& graph) {
  const Item& first = graph.items[0];
  if (first.is_flat()) return arrows_in(first) ? std::vector<std::string>() : row_of(first).cells;
  return numbered_vertices(1, std::min(whole_in(first.word).value_or(0), 1000L));
}

void collect_graphs(const Item& list, const Item& outer, std::vector<ListedRows>& graphs) {
  const bool in_graph = outer.word == "Graph";
  std::optional<ListedRows> found = arrows_in(list);
  if (!found) found = neighbours_in(list);
  if (!found) found = tuple_pairs_in(list);
  if (!found) found = nested_rows(list, in_graph);
  if (!found && !in_graph) found = flat_rows(list, outer.word);
  if (found && found->kind == ListedRows::Kind::edges && found->list.vertices.empty() && in_graph &&
      graphs.empty())
    found->list.vertices = vertices_before_edges(outer);
  if (found) return graphs.push_back(std::move(*found));
  for (const Item& item : list.items) {
    if (item.is_list()) collect_graphs(item, list, graphs);
  }
}

}  // namespace

std::optional<IncidenceMatrix> bracketed_graph(const std::string& name, std::string_view text) {
  const std::optional<std::string> plain_edges = without_edge_attributes(text);
  std::string rest;
  const std::vector<Item> lists = outer_lists(plain_edges ? *plain_edges : text, rest);
  // Brackets in the title of a table are no matrix.
  const auto is_table_row = [](const Row& row) {
    return is_number(row.cells.back()) && (row.cells.size() > 2 || is_numeric(row));
  };
  if (const Rows others = cells_of(rest); !others.empty() && is_table_row(others.back())) return std::nullopt;
  std::vector<ListedRows> graphs;
  for (const Item& list : lists) collect_graphs(list, {}, graphs);
  if (graphs.size() > 1) refuse_several(name, graphs.size());
  if (graphs.empty()) {
    // Maple prints each row in brackets of its own.
    Rows rows;
    for (const Item& list : lists) {
      if (list.is_flat() && list.has_number() && list.word.empty() && list.bracket != '(')
        rows.push_back(row_of(list));
    }
    return rows.empty() ? std::nullopt : std::optional(graph_of_rows(name, rows));
  }
  const ListedRows& graph = graphs[0];
  if (graph.kind == ListedRows::Kind::neighbours) return matrix_of_neighbours(name, graph.list);
  return graph.kind == ListedRows::Kind::edges || plain_edges ? matrix_of_edges(name, graph.list)
                                                              : graph_of_rows(name, graph.list.rows);
}

}  // namespace lce::graph_files

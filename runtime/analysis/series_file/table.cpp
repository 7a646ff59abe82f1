// Decides what rows of numbers are: orders beside or above their coefficients, or one list.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "runtime/analysis/series_file/columns.hpp"
#include "runtime/analysis/series_file/headings.hpp"
#include "runtime/analysis/series_file/trend.hpp"
#include "runtime/input/number.hpp"

namespace lce::series_file {
namespace {

Texts all_cells(const Table& table) {
  Texts cells;
  for (const Row& row : table.rows) cells.insert(cells.end(), row.cells.begin(), row.cells.end());
  return cells;
}

/// A header a0, a1, ... over one row, as `lce scan` writes; or such names down the first of two columns.
std::optional<SeriesFile> series_in_named_cells(const Source& source, const Table& table) {
  std::map<std::string, std::vector<Entry>> by_stem;
  const Row& first = table.rows.front();
  for (std::size_t column = 0; column < table.header.cells.size(); ++column) {
    if (const auto name = indexed_name(lower_case(table.header.cells[column]))) {
      const std::string cell = column < first.cells.size() ? first.cells[column] : "";
      by_stem[name->stem].push_back({name->index, cell, first.line});
    }
  }
  for (const auto& [stem, entries] : by_stem) {
    const bool is_scan = stem == "a" && (entries.size() > 1 || table.rows.size() == 1) &&
                         std::ranges::count(entries, "0", &Entry::order) > 0;
    if (!is_scan && (by_stem.size() > 1 || entries.size() < 4 || table.rows.size() > 1)) continue;
    if (table.rows.size() > 1)
      source.refuse(table.rows[1].line, "this is a second series, but only one can be read");
    const std::string shape = fmt::format("a row under the names {0}0, {0}1, ...", stem);
    source.refuse_column("one row of coefficients");
    return series_by_order(source, entries, shape);
  }
  std::vector<Entry> entries;
  std::set<std::string> stems;
  for (const Row& row : table.rows) {
    const auto name = row.cells.size() == 2 ? indexed_name(row.cells[0]) : std::nullopt;
    if (!name || (stems.insert(name->stem), stems.size() > 1)) return std::nullopt;
    entries.push_back({name->index, row.cells[1], row.line});
  }
  return series_by_order(source, entries, "numbered coefficients");
}

bool has_row_names(const Table& table) {
  std::set<std::string> names;
  return std::ranges::all_of(table.rows, [&](const Row& row) {
    return row.cells.size() > 1 && !row.cells[0].empty() && !is_value(row.cells[0]) &&
           is_value(row.cells[1]) && names.insert(row.cells[0]).second;
  });
}

SeriesFile series_in_rows(const Source& source, const Table& table, const std::string& noun) {
  const bool named = has_row_names(table);
  const std::size_t width = width_of(table);
  if (width * table.rows.size() > max_table_cells)
    source.refuse(0, fmt::format("it has more than the limit of {} cells", max_table_cells));
  Table turned{{table.file, {table.rows[0].line, named ? column_of(table, 0) : Texts()}}, {}};
  for (std::size_t column = named ? 1 : 0; column < width; ++column)
    turned.rows.push_back({table.rows.back().line, column_of(table, column)});
  std::optional<std::size_t> orders = named_order_column(turned);
  if (!orders && table.rows.size() > 1) {
    const bool is_told = source.choices.shape == Shape::rows && source.choices.column.empty();
    const Texts first(table.rows[0].cells.begin() + (named ? 1 : 0), table.rows[0].cells.end());
    if (is_told || resemble_orders(first)) orders = 0;
  }
  if (table.rows.size() == 1) orders.reset();
  return series_in_columns(source, turned, orders, noun);
}

/// Orders and coefficients that take turns in runs: cell by cell, as in a table printed in several pairs of
/// columns; row by row; or all orders and then all coefficients. Empty unless the orders are regular.
enum class Turns { cells, rows, halves };
std::vector<Entry> entries_in_turns(const Table& table, Turns turns) {
  const std::size_t total = all_cells(table).size();
  Texts orders;
  std::vector<Entry> entries;
  std::size_t seen = 0;
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    for (const std::string& cell : table.rows[r].cells) {
      const bool is_order = turns == Turns::cells  ? seen % 2 == 0
                            : turns == Turns::rows ? r % 2 == 0
                                                   : 2 * seen < total;
      ++seen;
      if (is_order) {
        orders.push_back(cell);
      } else {
        entries.push_back({"", cell, table.rows[r].line});
      }
    }
  }
  if (orders.size() != entries.size() || orders.size() < 4) return {};
  if (turns == Turns::cells ? !are_orders(orders) : !count_up(orders)) return {};
  for (std::size_t i = 0; i < orders.size(); ++i) entries[i].order = orders[i];
  return entries;
}

/// Small whole numbers can be in any pattern by chance: 0, 0, 1, 1, 2, 2 is a series.
bool are_all_small(const std::vector<Entry>& entries) {
  return std::ranges::all_of(entries, [&](const Entry& entry) {
    const std::optional<long> value = whole_value(entry.number);
    return value && std::abs(*value) <= 4 * std::ssize(entries);
  });
}

[[noreturn]] void refuse_two_readings(const Source& source, const Table& table, const std::string& shape) {
  source.refuse(table.rows[0].line,
                fmt::format("this can be read as one list of coefficients (@(shape=list)), or as orders {} "
                            "their coefficients (@(shape={})): say which",
                            shape == "rows" ? "above" : "each followed by", shape));
}

std::optional<SeriesFile> series_in_pairs(const Source& source, const Table& table) {
  const std::size_t width = width_of(table);
  if (width == 2 || !source.choices.column.empty()) return std::nullopt;
  const std::vector<Entry> entries = entries_in_turns(table, Turns::cells);
  if (entries.empty()) return std::nullopt;
  if (source.choices.shape == Shape::any) {
    if (are_all_small(entries) && table.header.cells.empty()) return std::nullopt;
    if (width == 1 || table.rows.size() == 1) refuse_two_readings(source, table, "columns");
  }
  return series_under_headings(source, entries, "pairs of an order and a coefficient", heading_of(table, 0),
                               heading_of(table, 1));
}

std::optional<SeriesFile> series_in_wrapped_rows(const Source& source, const Table& table) {
  if (table.rows.size() == 2 || !source.choices.column.empty()) return std::nullopt;
  for (const Turns turns : {Turns::rows, Turns::halves}) {
    const std::vector<Entry> entries = entries_in_turns(table, turns);
    if (entries.empty()) continue;
    if (source.choices.shape == Shape::any) {
      if (entries.size() < 6 || are_all_small(entries)) continue;
      if (table.rows.size() == 1 || width_of(table) == 1) refuse_two_readings(source, table, "rows");
    }
    return series_by_order(source, entries, "orders above their coefficients");
  }
  return std::nullopt;
}

/// R numbers its rows from 1 under an empty name, whatever their orders are.
void refuse_row_numbers(const Source& source, const Table& table) {
  const Texts& names = table.header.cells;
  if (names.size() < 2 || !names[0].empty() || table.rows[0].cells[0] != "1") return;
  source.refuse(table.header.line,
                "the first column has no name and starts at 1, so it may hold orders (@(shape=columns)), or "
                "only number the rows (@(shape=list) with @(column=2)): say which");
}

SeriesFile series_in_bare_rows(const Source& source, const Table& table, RowEnds ends) {
  const std::vector<Row>& rows = table.rows;
  const std::size_t width = width_of(table);
  const bool is_chosen = !source.choices.column.empty();
  const Texts first_column = column_of(table, 0);
  const bool counts_throughout = ends == RowEnds::lines && !is_chosen && count_up(all_cells(table));
  if (counts_throughout && width == 2 && rows.size() > 2) refuse_two_readings(source, table, "columns");
  if (width == 1 && order_rule_in(heading_of(table, 0)))
    return series_in_columns(source, table, std::nullopt, "column");
  if (counts_throughout) return series_in_list(source, table, ends);
  if (std::optional<SeriesFile> series = series_in_wrapped_rows(source, table)) return *series;
  if (!is_chosen && (width == 1 || rows.size() == 1)) return series_in_list(source, table, ends);

  const long short_rows = std::ranges::count_if(rows, [](const Row& row) { return row.cells.size() < 2; });
  if (2 * short_rows < std::ssize(rows) && resemble_orders(first_column)) {
    refuse_row_numbers(source, table);
    return series_in_columns(source, table, 0, "column");
  }
  if (width == 2 && rows.size() > 3 && count_up(column_of(table, 1)))
    return series_in_columns(source, table, 1, "column");
  if (rows.size() > 1 && count_up(rows[0].cells)) {
    const Texts& orders = rows[0].cells;
    const bool starts_again = orders.size() > 3 && log_size(rows[1].cells[0]) < log_size(orders.back());
    if (ends == RowEnds::brackets || is_chosen || starts_again || !continues_across_rows(rows) ||
        (orders.size() > 5 && orders[0] == "0" && rows.size() == 2)) {
      return series_in_rows(source, table, "row");
    }
    if (rows.size() == 2 && rows[1].cells.size() == width) refuse_two_readings(source, table, "rows");
  }
  if (ends == RowEnds::brackets) {
    return width == 2 && !is_chosen ? series_in_columns(source, table, 0, "column")
           : rows.size() < width    ? series_in_rows(source, table, "list")
                                    : series_in_columns(source, table, std::nullopt, "column");
  }
  const bool has_names = table.header.cells.size() == width && 2 * short_rows < std::ssize(rows);
  if (is_chosen || (has_names && rows.size() > 2))
    return series_in_columns(source, table, std::nullopt, "column");
  if (width == 2 && first_column == Texts{"0", "1"}) refuse_two_readings(source, table, "columns");
  return series_in_list(source, table, ends);
}

}  // namespace

SeriesFile series_in_table(const Source& source, Table table, RowEnds ends) {
  std::erase_if(table.rows, [](const Row& row) { return row.cells.empty(); });
  if (table.rows.empty()) source.refuse(0, "there are no coefficients in it");
  if (std::optional<SeriesFile> series = series_in_named_cells(source, table)) return *series;
  const Shape shape = source.choices.shape;
  if (shape == Shape::list && !has_row_names(table)) {
    return source.choices.column.empty() ? series_in_list(source, table, ends)
                                         : series_in_columns(source, table, std::nullopt, "column");
  }
  if (shape == Shape::rows) {
    if (std::optional<SeriesFile> series = series_in_wrapped_rows(source, table)) return *series;
    return series_in_rows(source, table, "row");
  }
  if (std::optional<SeriesFile> series = series_in_pairs(source, table)) return *series;
  if (const auto orders = named_order_column(table))
    return series_in_columns(source, table, orders, "column");
  if (has_row_names(table)) return series_in_rows(source, table, ends == RowEnds::lines ? "row" : "list");
  if (shape == Shape::columns) return series_in_columns(source, table, 0, "column");
  return series_in_bare_rows(source, table, ends);
}

}  // namespace lce::series_file

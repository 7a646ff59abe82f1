#include "runtime/analysis/series_file/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runtime/analysis/series_file/column_roles.hpp"
#include "runtime/analysis/series_file/headings.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr std::size_t most_series_columns = 1000;

}  // namespace

Texts column_of(const Table& table, std::size_t column) {
  Texts cells;
  cells.reserve(table.rows.size());
  for (const Row& row : table.rows) cells.push_back(column < row.cells.size() ? row.cells[column] : "");
  return cells;
}

std::string heading_of(const Table& table, std::size_t column) {
  return column < table.header.cells.size() ? table.header.cells[column] : "";
}

std::string column_name(const Table& table, std::size_t column) {
  const Texts& names = table.header.cells;
  return column < names.size() && !names[column].empty() ? in_quotes(names[column])
                                                         : std::to_string(column + 1);
}

std::string column_names(const Table& table, const std::vector<std::size_t>& columns) {
  constexpr std::size_t most_shown = 8;
  Texts names;
  for (std::size_t i = 0; i < std::min(columns.size(), most_shown); ++i)
    names.push_back(column_name(table, columns[i]));
  return joined(names, ", ") + (columns.size() > most_shown ? ", ..." : "");
}

std::size_t width_of(const Table& table) {
  std::size_t width = 0;
  for (const Row& row : table.rows) width = std::max(width, row.cells.size());
  return width;
}

std::optional<std::size_t> named_order_column(const Table& table) {
  const auto column = find_column(table, {"order", "n", "power", "index", "k", "l", "i", "orders", "powers"});
  return column < width_of(table) ? column : std::nullopt;
}

SeriesFile series_in_columns(const Source& source, const Table& table, std::optional<std::size_t> orders,
                             const std::string& noun) {
  if (std::max(width_of(table), table.header.cells.size()) > most_series_columns)
    source.refuse(0, fmt::format("it has more than the limit of {} {}s", most_series_columns, noun));
  if (width_of(table) * table.rows.size() > 2 * max_table_cells)
    source.refuse(0, fmt::format("it has more than the limit of {} cells", max_table_cells));
  ColumnRoles roles = roles_of_columns(source, table, orders, noun);
  orders = roles.orders;
  const std::size_t column = roles.coefficients;
  std::vector<std::size_t>& others = roles.others;

  Texts numbers = column_of(table, column);
  const Texts order_cells = orders ? column_of(table, *orders) : Texts();
  // Of several series side by side, one may end before the others.
  while (!others.empty() && !source.choices.column.empty() && !numbers.empty() &&
         (numbers.back().empty() || numbers.back() == "-")) {
    numbers.pop_back();
  }
  std::string shape = fmt::format("coefficients in {} {}", noun, column_name(table, column));
  const auto denominators = std::ranges::find_if(others, [&](std::size_t other) {
    return names_denominators(heading_of(table, other), heading_of(table, column));
  });
  if (denominators != others.end()) {
    const Texts below = column_of(table, *denominators);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (!numbers[i].empty()) numbers[i] += "/" + below[i];
    }
    shape += fmt::format(", divided by {} {}", noun, column_name(table, *denominators));
    others.erase(denominators);
  }
  if (orders) shape = fmt::format("orders in {} {} and {}", noun, column_name(table, *orders), shape);

  std::vector<Entry> entries;
  for (std::size_t i = 0; i < numbers.size(); ++i)
    entries.push_back({orders ? order_cells[i] : std::to_string(i), numbers[i], table.rows[i].line});
  SeriesFile series = series_under_headings(
      source, std::move(entries), shape, orders ? heading_of(table, *orders) : "", heading_of(table, column));
  if (!others.empty()) {
    series.remarks.push_back(
        fmt::format("left out {}{} {}", noun, others.size() == 1 ? "" : "s", column_names(table, others)));
  }
  return series;
}

}  // namespace lce::series_file

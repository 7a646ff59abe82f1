#include "runtime/analysis/series_file/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr std::size_t most_series_columns = 1000;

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

/// The columns with a number in them, other than the orders and any copy of those.
std::vector<std::size_t> other_columns(const Table& table, std::optional<std::size_t> orders) {
  std::set<std::size_t> columns;
  for (const Row& row : table.rows) {
    const bool has_order = orders && *orders < row.cells.size();
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const bool is_copy = has_order && column < *orders && row.cells[column] == row.cells[*orders];
      if (column != orders && !is_copy && is_value(row.cells[column])) columns.insert(column);
    }
  }
  return {columns.begin(), columns.end()};
}

bool holds_powers(const Table& table, std::size_t column) {
  return std::ranges::all_of(column_of(table, column), [](const std::string& cell) {
    return std::abs(whole_value(cell).value_or(1000)) < 1000;
  });
}

/// Rows n, m, count, where the same n comes with several m.
void refuse_two_variables(const Source& source, const Table& table, std::size_t orders,
                          const std::vector<std::size_t>& others) {
  if (others.size() < 2) return;
  const Texts first = column_of(table, orders);
  if (std::set(first.begin(), first.end()).size() == first.size()) return;
  for (const std::size_t column : others) {
    if (!holds_powers(table, column)) continue;
    const Texts second = column_of(table, column);
    std::set<std::pair<std::string, std::string>> pairs;
    for (std::size_t i = 0; i < first.size(); ++i) pairs.emplace(first[i], second[i]);
    if (pairs.size() < first.size()) continue;
    source.refuse(table.rows[0].line,
                  fmt::format("this is a series in two variables, with their powers in the columns {}: an "
                              "order has several rows. Give the second variable a value, and add up the rows "
                              "of each order",
                              column_names(table, {orders, column})));
  }
}

/// The CSV of `lce derive` has a column of powers for each symbol.
void refuse_symbols(const Source& source, const Table& table) {
  const Texts& names = table.header.cells;
  if (names.size() < 3 || names[0] != "order" || names[1] != "coefficient") return;
  for (std::size_t column = 2; column < names.size(); ++column) {
    if (!holds_powers(table, column)) return;
  }
  source.refuse(table.header.line,
                fmt::format("the coefficients depend on {}, if its column holds powers as in the CSV of "
                            "@(derive:): give it a value there. Otherwise give @(column=coefficient)",
                            in_quotes(names[2])));
}

std::size_t chosen_column(const Source& source, const Table& table, const std::vector<std::size_t>& others,
                          const std::string& noun) {
  const std::string& choice = source.choices.column;
  std::optional<std::size_t> column = find_column(table, {choice});
  if (const long number = whole_value(choice).value_or(0); number > 0) column = number - 1;
  if (column && std::ranges::count(others, *column) > 0) return *column;
  source.refuse(
      0, fmt::format("@(column) is {}, but the {}s that can hold coefficients are {}", in_quotes(choice),
                     noun, others.empty() ? "none" : column_names(table, others)));
}

std::size_t coefficient_column(const Source& source, const Table& table, std::optional<std::size_t> orders,
                               const std::vector<std::size_t>& others, const std::string& noun) {
  if (!source.choices.column.empty()) return chosen_column(source, table, others, noun);
  refuse_symbols(source, table);
  const auto named =
      find_column(table, {"coefficient", "coefficients", "coeff", "a_n", "a(n)", "a", "value"});
  if (named && orders) return *named;
  if (others.size() == 1) return others.front();
  if (others.empty() && width_of(table) == 2 && orders) return 1 - *orders;
  const long line = table.header.cells.empty() ? table.rows[0].line : table.header.line;
  if (others.empty()) {
    source.refuse(line, fmt::format("no {} is named coefficient; the header is {}", noun,
                                    in_quotes(joined(table.header.cells, ", "))));
  }
  std::string advice = "choose one with @(column)";
  if (noun == "column" && table.header.cells.empty()) {
    advice +=
        ", or the table needs a header that names `order` and `coefficient`. If the lines are one list, "
        "give @(shape=list). A series in two variables cannot be read";
  } else if (noun == "column" && !orders) {
    advice += ", or give @(shape=list) if the lines are one list";
  }
  source.refuse(line, fmt::format("each of the {}s {} may hold the coefficients: {}", noun,
                                  column_names(table, others), advice));
}

}  // namespace

Texts column_of(const Table& table, std::size_t column) {
  Texts cells;
  cells.reserve(table.rows.size());
  for (const Row& row : table.rows) cells.push_back(column < row.cells.size() ? row.cells[column] : "");
  return cells;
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
  std::vector<std::size_t> others = other_columns(table, orders);
  if (orders) refuse_two_variables(source, table, *orders, others);
  const auto denominators =
      source.choices.column.empty() ? find_column(table, {"denominator"}) : std::nullopt;
  const auto numerators = denominators ? find_column(table, {"numerator"}) : std::nullopt;
  const std::size_t column =
      numerators ? *numerators : coefficient_column(source, table, orders, others, noun);
  std::erase(others, column);

  Texts numbers = column_of(table, column);
  const Texts order_cells = orders ? column_of(table, *orders) : Texts();
  // Of several series side by side, one may end before the others.
  while (!others.empty() && !source.choices.column.empty() && !numbers.empty() &&
         (numbers.back().empty() || numbers.back() == "-")) {
    numbers.pop_back();
  }
  std::string shape = fmt::format("coefficients in {} {}", noun, column_name(table, column));
  if (numerators && denominators) {
    const Texts below = column_of(table, *denominators);
    for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] += "/" + below[i];
    std::erase(others, *denominators);
    shape = "numerators and denominators";
  }
  if (orders) shape = fmt::format("orders in {} {} and {}", noun, column_name(table, *orders), shape);

  std::vector<Entry> entries;
  for (std::size_t i = 0; i < numbers.size(); ++i)
    entries.push_back({orders ? order_cells[i] : std::to_string(i), numbers[i], table.rows[i].line});
  SeriesFile series = series_by_order(source, entries, shape);
  if (!others.empty()) {
    series.remarks.push_back(
        fmt::format("left out {}{} {}", noun, others.size() == 1 ? "" : "s", column_names(table, others)));
  }
  return series;
}

}  // namespace lce::series_file

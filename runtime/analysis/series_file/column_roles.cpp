#include "runtime/analysis/series_file/column_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <set>
#include <utility>

#include "runtime/analysis/series_file/columns.hpp"
#include "runtime/analysis/series_file/headings.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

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
    if (!holds_powers(table, column) || names_denominators(names[column])) return;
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

/// Without orders, a short name over one of several columns says too little.
std::optional<std::size_t> named_coefficient_column(const Table& table, bool has_orders) {
  const auto column = find_column(
      table, {"numerator", "numerators", "coefficient", "coefficients", "coeff", "coeffs", "coef", "coefs"});
  return column || !has_orders ? column : find_column(table, {"a_n", "a(n)", "a", "value"});
}

bool ascend(const Texts& cells) {
  return whole_value(cells.front()) &&
         std::ranges::adjacent_find(cells, std::greater_equal(), whole_value) == cells.end();
}

/// Of several columns that count up, such as the index of pandas and a length, the one with the best name.
std::optional<std::size_t> best_order_column(const Source& source, const Table& table,
                                             std::optional<std::size_t> first_guess,
                                             const std::string& noun) {
  constexpr std::size_t fewest_rows = 4;
  std::vector<std::size_t> rivals = other_columns(table, first_guess);
  if (rivals.size() < 2 || table.rows.size() < fewest_rows || source.choices.shape == Shape::list)
    return first_guess;
  const auto claim = [&](std::size_t column) { return order_claim_of(heading_of(table, column)); };
  const auto coefficients = source.choices.column.empty() ? named_coefficient_column(table, true)
                                                          : chosen_column(source, table, rivals, noun);
  const Texts guessed = first_guess ? column_of(table, *first_guess) : Texts();
  std::erase_if(rivals, [&](std::size_t column) {
    const Texts cells = column_of(table, column);
    const std::string name = heading_of(table, column);
    // Orders with a gap in them are still a better guess than the numbers of the rows.
    const bool may_have_gap = !first_guess || claim(*first_guess) < claim(column);
    return column == coefficients || names_denominators(name, name) || cells == guessed ||
           !(are_orders(cells) || (may_have_gap && resemble_orders(cells) && ascend(cells)));
  });
  if (rivals.empty()) return first_guess;
  if (first_guess) rivals.insert(rivals.begin(), *first_guess);
  const OrderClaim best = claim(std::ranges::max(rivals, {}, claim));
  std::erase_if(rivals, [&](std::size_t column) { return claim(column) != best; });
  const bool is_told = source.choices.shape != Shape::any && rivals[0] == 0;
  if (rivals.size() == 1 || is_told) return rivals[0];
  std::string advice = "name that one `order`, or delete the other";
  if (rivals[0] == 0)
    advice += fmt::format(", or give @(shape={}) if it is the first", noun == "column" ? "columns" : "rows");
  source.refuse(table.rows[0].line,
                fmt::format("the {}s {} count up, so each may hold the powers of the variable: {}", noun,
                            column_names(table, rivals), advice));
}

/// Whether `column` only numbers the rows, repeats the orders or holds denominators, and so is no series.
bool is_auxiliary(const Table& table, std::optional<std::size_t> orders, std::size_t column) {
  const std::string name = heading_of(table, column);
  if (names_denominators(name, name)) return true;
  if (table.header.cells.empty()) return false;
  const Texts cells = column_of(table, column);
  return (orders && cells == column_of(table, *orders)) ||
         (order_claim_of(name) == OrderClaim::row_number && are_orders(cells));
}

void refuse_factors(const Source& source, const Table& table, std::optional<std::size_t> orders,
                    std::size_t coefficients, const std::string& noun) {
  for (std::size_t column = 0; column < table.header.cells.size(); ++column) {
    if (column == orders || column == coefficients || !names_factor(table.header.cells[column])) continue;
    source.refuse(table.header.line,
                  fmt::format("{} {} may hold a part of each coefficient: write each as one number, or give "
                              "@(column={}) to leave that {} out",
                              noun, column_name(table, column), coefficients + 1, noun));
  }
}

std::size_t coefficient_column(const Source& source, const Table& table, std::optional<std::size_t> orders,
                               std::vector<std::size_t> others, const std::string& noun) {
  if (!source.choices.column.empty()) return chosen_column(source, table, others, noun);
  refuse_symbols(source, table);
  if (others.size() > 1)
    std::erase_if(others, [&](std::size_t column) { return is_auxiliary(table, orders, column); });
  if (const auto named = named_coefficient_column(table, orders.has_value())) return *named;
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

ColumnRoles roles_of_columns(const Source& source, const Table& table, std::optional<std::size_t> orders,
                             const std::string& noun) {
  if (orders) refuse_two_variables(source, table, *orders, other_columns(table, orders));
  orders = best_order_column(source, table, orders, noun);
  std::vector<std::size_t> others = other_columns(table, orders);
  const std::size_t column = coefficient_column(source, table, orders, others, noun);
  std::erase(others, column);
  if (source.choices.column.empty()) refuse_factors(source, table, orders, column, noun);
  return {orders, column, std::move(others)};
}

}  // namespace lce::series_file

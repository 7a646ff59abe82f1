#include "runtime/analysis/series_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "lce/error.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/table.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t most_series_bytes = 16 << 20;
constexpr int highest_listed_order = 100000;

SeriesFile series_in_json(const std::string& file, const std::string& text) {
  try {
    const Json document = parse_json(text);
    const Json* list = document.find("coefficients");
    if (list == nullptr || list->kind() != Json::Kind::array) {
      throw InputError("it has no list of \"coefficients\", as `lce series --format json` writes");
    }
    SeriesFile result;
    for (const Json& item : list->items()) {
      parse_number(item.text(), fmt::format("the coefficient of order {}", result.coefficients.size()));
      result.coefficients.push_back(item.text());
    }
    if (const Json* variable = document.find("variable")) result.variable = variable->text();
    return result;
  } catch (const InputError& error) {
    throw InputError(file + ": " + error.what());
  }
}

/// A substring of `text`, after enough empty lines that its line numbers stay the same.
std::string part_of(const std::string& text, std::size_t start, std::size_t length) {
  return std::string(std::count(text.begin(), text.begin() + start, '\n'), '\n') + text.substr(start, length);
}

/// Without quotes, and without blanks but those that may separate two numbers, as in NumPy's [1 6 30].
std::string list_entries(std::string_view list) {
  std::string entries;
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (list[i] == ' ') {
      const bool after_number = !entries.empty() && (is_digit(entries.back()) || entries.back() == '.');
      i = std::min(list.find_first_not_of(' ', i), list.size()) - 1;
      if (after_number && list.substr(i + 1, 1).find_first_not_of("/eE,;\n") == 0) entries += ' ';
    } else if (list[i] != '"' && list[i] != '\'') {
      entries += list[i] == ',' ? ';' : list[i];
    }
  }
  return entries;
}

/// Drops the commas that end lines, the brackets of a list from Python, Mathematica or JSON, and the name
/// that it is assigned to. Inside brackets a comma always separates, so each entry gets a semicolon instead.
std::string bare_list(std::string text) {
  for (std::size_t at = 1; (at = text.find(",\n", at)) != std::string::npos; ++at) {
    if (is_digit(text[at - 1])) text[at] = ' ';
  }
  const std::size_t close = text.find_last_not_of(" \t\n;");
  if (close == std::string::npos || (text[close] != ']' && text[close] != '}')) return text;
  const std::size_t open = text.rfind(text[close] == ']' ? '[' : '{');
  const std::size_t last_line = text.rfind('\n', close) + 1;
  const bool in_comment = text.find('#', last_line) < open || is_comment_line(text.substr(last_line));
  if (open == std::string::npos || in_comment) return text;
  return list_entries(part_of(text, open + 1, close - open - 1));
}

std::string coefficient_at(const Table& table, const Row& row, std::size_t column) {
  number_at(table, row, column);
  return row.cells[column];
}

bool is_order(double value) {
  return value >= 0 && value <= highest_listed_order && value == std::floor(value);
}

/// Whether a table without a header lists orders and coefficients: no row has more than two cells, and most
/// rows start with a number that is small enough to be an order.
bool has_orders(const Table& table) {
  return table.rows.size() > 2 &&
         std::ranges::all_of(table.rows, [](const Row& row) { return row.cells.size() <= 2; }) &&
         2 * std::ranges::count_if(table.rows, [&](const Row& row) {
           const bool pair = row.cells.size() == 2 && is_number(row.cells[0]) && row.cells[0].size() < 8;
           return pair && std::abs(double_at(table, row, 0)) <= 4.0 * std::ssize(table.rows);
         }) > std::ssize(table.rows) + 2;
}

/// Orders that a table leaves out are zero, but only before its second row or in a regular pattern.
std::vector<std::string> series_by_order(const Table& table, std::size_t order_column,
                                         std::size_t value_column) {
  std::map<int, const Row*> rows;
  for (const Row& row : table.rows) {
    const double order = double_at(table, row, order_column);
    if (!is_order(order)) {
      throw InputError(fmt::format("{}: an order is a whole number from 0 to {}, not {}",
                                   place(table.file, row.line), highest_listed_order, order));
    }
    if (const auto [earlier, is_new] = rows.emplace(static_cast<int>(order), &row); !is_new) {
      throw InputError(fmt::format("{}: order {} is also in line {}", place(table.file, row.line), order,
                                   earlier->second->line));
    }
  }
  int step = highest_listed_order;
  for (auto row = std::next(rows.begin()); row != rows.end(); ++row)
    step = std::min(step, row->first - std::prev(row)->first);
  std::vector<std::string> coefficients;
  for (const auto& [order, row] : rows) {
    const int expected = static_cast<int>(coefficients.size()) - 1 + step;
    if (!coefficients.empty() && order != expected && (step == 1 || coefficients.size() > 1)) {
      throw InputError(fmt::format("{}: order {} is missing; if its coefficient is 0, add that row",
                                   place(table.file, row->line), expected));
    }
    coefficients.resize(order, "0");
    coefficients.push_back(coefficient_at(table, *row, value_column));
  }
  return coefficients;
}

std::vector<std::string> series_in_row(const Table& table) {
  if (table.rows.size() > 1) {
    throw InputError(place(table.file, table.rows[1].line) +
                     ": this is a second series, but the analysis takes one");
  }
  std::vector<std::string> coefficients;
  const ColumnIndex columns(table);
  while (const auto column = columns.find({fmt::format("a{}", coefficients.size())})) {
    coefficients.push_back(coefficient_at(table, table.rows.front(), *column));
  }
  return coefficients;
}

std::vector<std::string> series_in_table(const Table& table) {
  if (find_column(table, {"a0"}) && find_column(table, {"a1"})) return series_in_row(table);
  const auto order = find_column(table, {"order", "n", "power", "index", "k", "l", "i"});
  const auto value =
      find_column(table, {"coefficient", "coefficients", "coeff", "a_n", "a(n)", "a", "value"});
  const std::size_t width = table.rows.front().cells.size();
  if (order && value) return series_by_order(table, *order, *value);
  if (order && width == 2 && *order < 2) return series_by_order(table, *order, 1 - *order);
  if (order) {
    throw InputError(fmt::format("{}: no column is named coefficient; the header is {}",
                                 place(table.file, table.header.line),
                                 in_quotes(joined(table.header.cells, ", "))));
  }
  if (has_orders(table)) return series_by_order(table, 0, 1);
  // Rows that are numbered and wider than two cells hold several series, not one list.
  const auto numbered = [&](std::size_t i) {
    return table.rows[i].cells.size() > 2 &&
           double_at(table, table.rows[i], 0) == double_at(table, table.rows[0], 0) + i;
  };
  if (table.rows.size() > 2 && numbered(1) && numbered(2)) {
    throw InputError(
        place(table.file, table.rows[0].line) +
        ": a table of more than two columns needs a header that names `order` and `coefficient`");
  }
  std::vector<std::string> coefficients;
  for (const Row& row : table.rows) {
    for (std::size_t column = 0; column < row.cells.size(); ++column)
      coefficients.push_back(coefficient_at(table, row, column));
  }
  return coefficients;
}

}  // namespace

SeriesFile read_series_file(const std::filesystem::path& path) {
  LineReader reader(path);
  const std::string file = reader.name();
  const std::string text = read_text(std::move(reader), most_series_bytes);
  if (const std::size_t open = text.find('{'); text.find("\":", open) != std::string::npos) {
    const std::size_t close = std::clamp(text.rfind('}'), open, text.size());
    return series_in_json(file, part_of(text, open, close + 1 - open));
  }
  const Table table = read_table(TableReader(LineReader(file, bare_list(text))));
  if (table.rows.empty()) throw InputError(file + ": there are no coefficients in it");
  return {series_in_table(table), "", table.rows.back().line};
}

}  // namespace lce

// Coefficients alone, from order 0. Any numbers can be read so, and so this reader looks hardest for signs
// that they are something else.

#include <fmt/format.h>

#include <algorithm>

#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/analysis/series_file/trend.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr const char* or_as_list = "or give @(shape=list) if all these numbers are coefficients";

/// Lines of several numbers around a column of single ones. A list that is wrapped at some width has single
/// numbers too, but only long ones.
void refuse_mixed_widths(const Source& source, const std::vector<Row>& rows, const Texts& numbers) {
  constexpr std::size_t long_number = 15;
  const auto is_short_single = [](const Row& row) {
    return row.cells.size() == 1 && row.cells[0].size() < long_number;
  };
  const auto several = std::ranges::find_if(rows, [](const Row& row) { return row.cells.size() > 1; });
  const long singles = std::ranges::count_if(rows, [](const Row& row) { return row.cells.size() == 1; });
  if (several == rows.end() || 2 * singles <= std::ssize(rows)) return;
  if (std::ranges::count_if(rows, is_short_single) < 3 || grows_strictly(numbers)) return;
  source.refuse(several->line,
                fmt::format("this line has {} numbers, but most have one. It may be a control line for "
                            "another program: delete such lines or start them with #, {}",
                            several->cells.size(), or_as_list));
}

/// A first line that gives the order of the series, or the number of its terms.
void refuse_count_before(const Source& source, const std::vector<Row>& rows, const Texts& numbers) {
  constexpr std::size_t most_control_lines = 4;
  constexpr long least_count = 5;
  long used = 0;
  for (std::size_t r = 0; r + 1 < std::min(rows.size(), most_control_lines + 1); ++r) {
    used += std::ssize(rows[r].cells);
    const long left = std::ssize(numbers) - used;
    for (std::size_t before = 0; before <= r; ++before) {
      for (const std::string& cell : rows[before].cells) {
        const std::optional<long> count = whole_value(cell);
        if (!count || *count < least_count || (*count != left && *count != left - 1)) continue;
        // A coefficient can equal the count by chance, but then the next ones go on from it.
        const auto next = std::find_if(numbers.begin() + used, numbers.end(), log_size);
        if (next == numbers.end() || log_size(*next) >= log_size(cell)) continue;
        source.refuse(rows[before].line,
                      fmt::format("{} may be a coefficient, or a control line that counts the {} numbers "
                                  "from line {} on: delete such lines or start them with #, {}",
                                  *count, left, rows[r + 1].line, or_as_list));
      }
    }
  }
}

void refuse_several_series(const Source& source, const Table& table, const Texts& numbers) {
  const std::vector<Row>& rows = table.rows;
  if (!continues_across_rows(rows)) {
    source.refuse(
        rows[1].line,
        "the numbers do not go on from one line to the next as in one list (@(shape=list)). If they "
        "are several series, choose one with @(column=1), and add @(shape=rows) if each is a line");
  }
  if (const std::optional<std::size_t> restart = restart_in(numbers)) {
    auto row = rows.begin();
    for (std::size_t seen = row->cells.size(); seen <= *restart; seen += row->cells.size()) ++row;
    source.refuse(row->line, fmt::format("a second series seems to start at {}: give each its own file, {}",
                                         in_quotes(numbers[*restart]), or_as_list));
  }
}

/// 1 6 30 150 726 3 510 16 710 ...: numbers that grow quickly, and then never pass three digits.
void refuse_split_groups(const Source& source, const Texts& numbers, long line) {
  const auto digits = [](const std::string& number) { return number.size() - number.starts_with('-'); };
  const auto is_piece = [&](const std::string& number) {
    return digits(number) <= 3 && number.find_first_of("./eE") == std::string::npos;
  };
  if (numbers.size() < 10 || !std::ranges::all_of(numbers, is_piece)) return;
  const auto first_full = std::ranges::find(numbers, 3U, digits);
  const long full = std::ranges::count(numbers, 3U, digits), rest = numbers.end() - first_full;
  if (first_full - numbers.begin() > 7 || 2 * full <= rest || full + 2 > rest) return;
  source.refuse(line, fmt::format("no number has more than three digits, so they may be the groups of digits "
                                  "of longer ones: put a comma and a blank between the coefficients, {}",
                                  or_as_list));
}

}  // namespace

std::optional<long> drop_count_line(const Source& source, Table& table) {
  constexpr std::size_t fewest_orders = 5;
  std::vector<Row>& rows = table.rows;
  if (source.choices.shape == Shape::list || rows.size() < 3) return std::nullopt;
  const Row& first = rows[0];
  const std::size_t width = rows[1].cells.size();
  const auto is_full = [&](const Row& row) { return row.cells.size() == width; };
  if (width < 2 || first.cells.empty() || is_full(first) ||
      !std::all_of(rows.begin() + 1, rows.end(), is_full))
    return std::nullopt;
  const bool has_two_rows = rows.size() == 3;
  Texts orders = has_two_rows ? rows[1].cells : Texts();
  for (std::size_t r = 1; !has_two_rows && r < rows.size(); ++r) orders.push_back(rows[r].cells[0]);
  if (orders.size() < fewest_orders || !count_up(orders)) return std::nullopt;
  const std::optional<long> count = whole_value(first.cells[0]), lowest = whole_value(orders[0]);
  if (!count || count < lowest) return std::nullopt;  // it may be the first of the orders
  const long line = first.line;
  if (first.cells.size() > 1 || (count != std::ssize(orders) && count != whole_value(orders.back()))) {
    source.refuse(line,
                  fmt::format("this line does not fit the orders {} to {} below it. If it counts them, the "
                              "file may be cut off. If it is a control line, start it with #, {}",
                              orders[0], orders.back(), or_as_list));
  }
  rows.erase(rows.begin());
  return line;
}

SeriesFile series_in_list(const Source& source, const Table& table, RowEnds ends) {
  Texts numbers;
  for (const Row& row : table.rows) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      number_at(table, row, column);
      numbers.push_back(row.cells[column]);
    }
  }
  if (numbers.empty()) source.refuse(0, "there are no coefficients in it");
  if (source.choices.shape != Shape::list) {
    const long line = table.rows.front().line;
    if (ends == RowEnds::lines) {
      refuse_mixed_widths(source, table.rows, numbers);
      refuse_count_before(source, table.rows, numbers);
      refuse_split_groups(source, numbers, line);
      refuse_several_series(source, table, numbers);
    }
    if (looks_reversed(numbers)) {
      source.refuse(line,
                    "the numbers fall, so the list may start at the highest order, as in numpy.poly1d: "
                    "reverse it, or give @(shape=list) if it starts at order 0");
    }
  }
  return {std::move(numbers), "a list", table.rows.back().line};
}

}  // namespace lce::series_file

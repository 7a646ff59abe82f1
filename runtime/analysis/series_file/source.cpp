#include "runtime/analysis/series_file/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr long widest_order_step = 12;

/// The gaps between the different whole numbers among `cells`, in ascending order of those numbers.
std::vector<long> gaps_between(const Texts& cells) {
  std::set<long> values;
  for (const std::string& cell : cells) {
    if (const std::optional<long> value = whole_value(cell)) values.insert(*value);
  }
  std::vector<long> gaps;
  for (auto value = values.begin(); value != values.end(); ++value) {
    if (value != values.begin()) gaps.push_back(*value - *std::prev(value));
  }
  return gaps;
}

}  // namespace

std::string Source::at(long line) const {
  return line > 0 ? place(file, line) : file;
}

void Source::refuse(long line, const std::string& cause) const {
  throw InputError(at(line) + ": " + cause);
}

void Source::refuse_column(const std::string& shape) const {
  if (!choices.column.empty()) refuse(0, "it is " + shape + ", which has no columns: leave out @(column)");
}

SeriesFile series_by_order(const Source& source, const std::vector<Entry>& entries, std::string shape) {
  if (entries.empty()) source.refuse(0, "there are no coefficients in it");
  std::map<long, const Entry*> by_order;
  for (const Entry& entry : entries) {
    const long order = whole_value(entry.order).value_or(-1);
    if (order < 0 || order > highest_listed_order) {
      source.refuse(entry.line, fmt::format("an order is a whole number from 0 to {}, not {}",
                                            highest_listed_order, in_quotes(entry.order)));
    }
    if (const auto [earlier, is_new] = by_order.emplace(order, &entry); !is_new) {
      const long line = earlier->second->line;
      source.refuse(entry.line, line == entry.line ? fmt::format("order {} is given twice", order)
                                                   : fmt::format("order {} is also in line {}", order, line));
    }
    if (entry.number.empty())
      source.refuse(entry.line, fmt::format("order {} has no coefficient: is the file cut off?", order));
    parse_number(entry.number, fmt::format("{}, order {}", source.at(entry.line), order));
  }
  long step = highest_listed_order;
  for (auto entry = std::next(by_order.begin()); entry != by_order.end(); ++entry)
    step = std::min(step, entry->first - std::prev(entry)->first);
  SeriesFile series{{}, std::move(shape), entries.back().line, by_order.begin()->first};
  Texts& coefficients = series.coefficients;
  for (const auto& [order, entry] : by_order) {
    const long expected = std::ssize(coefficients) - 1 + step;
    if (!coefficients.empty() && order != expected && (step == 1 || coefficients.size() > 1))
      source.refuse(entry->line,
                    fmt::format("order {} is missing; if its coefficient is 0, add it", expected));
    coefficients.resize(order, "0");
    coefficients.push_back(entry->number);
  }
  if (std::ssize(by_order) < std::ssize(coefficients) - series.first_order)
    series.remarks.emplace_back("the orders that it leaves out are 0");
  return series;
}

bool are_orders(const Texts& cells) {
  const std::vector<long> gaps = gaps_between(cells);
  if (cells.size() < 3 || gaps.size() + 1 != cells.size() || gaps.back() > widest_order_step) return false;
  const long regular = std::ranges::count(gaps, gaps.back());
  const bool wide_start = gaps.size() > 3 && gaps.front() > gaps.back() && gaps.front() % gaps.back() == 0;
  return regular + (wide_start ? 1 : 0) == std::ssize(gaps);
}

bool count_up(const Texts& cells) {
  return are_orders(cells) && std::ranges::is_sorted(cells, {}, whole_value);
}

bool resemble_orders(const Texts& cells) {
  const std::vector<long> gaps = gaps_between(cells);
  const long others =
      std::ranges::count_if(cells, [](const std::string& cell) { return !whole_value(cell); });
  for (long step = 1; step <= widest_order_step; ++step) {
    const long regular = std::ranges::count(gaps, step);
    if (regular >= 2 && 2 * regular > std::ssize(gaps) + others) return true;
  }
  return false;
}

std::optional<IndexedName> indexed_name(std::string_view name) {
  const std::size_t end = name.find_last_of("0123456789") + 1;
  if (end == 0) return std::nullopt;
  const std::size_t digits = name.find_last_not_of("0123456789", end - 1) + 1;
  std::string_view stem = name.substr(0, digits);
  const std::string_view closer = stem.ends_with('(') ? ")" : stem.ends_with('[') ? "]" : "";
  stem.remove_suffix(closer.size());
  if (stem.ends_with('_')) stem.remove_suffix(1);
  const auto is_in_name = [](char c) { return is_name_letter(c) || (c & 0x80) != 0; };
  if (name.substr(end) != closer || stem.empty() || is_digit(stem.front()) ||
      !std::ranges::all_of(stem, is_in_name))
    return std::nullopt;
  return IndexedName{std::string(stem), std::string(name.substr(digits, end - digits))};
}

void remark_on_unused(SeriesFile& series, const Texts& keys) {
  constexpr std::size_t most_shown = 8;
  Texts shown;
  for (std::size_t i = 0; i < std::min(keys.size(), most_shown + 1); ++i)
    shown.push_back(i < most_shown ? in_quotes(keys[i]) : "...");
  if (shown.empty()) return;
  series.remarks.push_back(
      fmt::format("left out the key{} {}", keys.size() == 1 ? "" : "s", joined(shown, ", ")));
}

void remark_on_skipped(SeriesFile& series, const std::vector<long>& lines) {
  constexpr std::size_t most_shown = 5;
  Texts shown;
  for (const long line : std::set(lines.begin(), lines.end())) {
    shown.push_back(shown.size() < most_shown ? std::to_string(line) : "...");
    if (shown.size() > most_shown) break;
  }
  if (shown.empty()) return;
  series.remarks.push_back(
      fmt::format("skipped the text in line{} {}", shown.size() == 1 ? "" : "s", joined(shown, ", ")));
}

}  // namespace lce::series_file

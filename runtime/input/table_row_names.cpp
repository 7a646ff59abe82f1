#include "runtime/input/table_row_names.hpp"

#include <algorithm>
#include <string>

#include "runtime/input/text_file.hpp"

namespace lce {
namespace {

/// Whether the extra cell of a row may come from a number that was cut at its decimal comma, or between its
/// groups of digits.
bool may_hold_cut_number(const std::vector<std::string>& cells, char separator) {
  if (separator != ',' && separator != ' ') return false;
  if (separator == ',' && std::ranges::any_of(cells, [](const std::string& cell) {
        return cell.find('.') != std::string::npos;
      })) {
    return false;
  }
  return std::ranges::adjacent_find(cells, [&](const std::string& left, const std::string& right) {
           return is_local_number(left + separator + right);
         }) != cells.end();
}

/// The header that pandas writes for columns without names: ",0,1,2".
bool only_counts_columns(const std::vector<std::string>& cells) {
  for (std::size_t i = 1; i < cells.size(); ++i) {
    if (cells[i] != std::to_string(i - 1)) return false;
  }
  return cells.size() > 1 && cells.front().empty();
}

/// The layout in which `lines[above]` is the header, and the first column holds the names of the rows.
std::optional<TableLayout> named_rows_below(const std::deque<TableLine>& lines, std::size_t above,
                                            char separator, char likely_separator) {
  const std::string& header = lines[above].text;
  std::vector<std::string> names = split_cells(header, separator);
  const bool nameless = only_counts_columns(names);
  if (names.empty() || (!nameless && std::ranges::any_of(names, is_local_number))) return std::nullopt;
  std::vector<std::string_view> rows;
  std::size_t width = 0;
  for (std::size_t i = above + 1; i < lines.size(); ++i) {
    if (lines[i].comment || lines[i].text == header) continue;
    rows.emplace_back(lines[i].text);
    width = std::max(width, split_cells(rows.back(), separator).size());
  }
  if (!names.front().empty()) names.insert(names.begin(), "");
  if (rows.empty() || names.size() != width) return std::nullopt;
  if (nameless) {
    if (!trimmed(rows.front()).starts_with(std::string{'0', separator})) return std::nullopt;
    return TableLayout{separator, 0, above + 1, {}};
  }
  const RowNames kind = row_names_in(rows, separator);
  if (kind == RowNames::none || (kind == RowNames::counted && separator != likely_separator))
    return std::nullopt;
  if (kind == RowNames::quoted) names.erase(names.begin());
  return TableLayout{separator, 0, above + 1, {lines[above].number, names}, kind == RowNames::quoted};
}

/// The same if that column was moved to the end, which leaves a separator at the end of the header.
std::optional<TableLayout> numbered_on_the_right(const std::deque<TableLine>& lines, std::size_t above,
                                                 char separator) {
  const std::string& header = lines[above].text;
  const bool is_quoted = header.ends_with(std::string{separator, '"', '"'});
  if (separator == ' ' || (!is_quoted && !header.ends_with(separator))) return std::nullopt;
  const std::vector<std::string> names = split_cells(header, separator);
  if (names.empty() || std::ranges::any_of(names, is_local_number)) return std::nullopt;
  std::size_t rows = 0;
  bool from_zero = true;
  bool from_one = true;
  for (std::size_t i = above + 1; i < lines.size(); ++i) {
    if (lines[i].comment) continue;
    const std::vector<std::string> cells = split_cells(lines[i].text, separator);
    if (cells.size() != names.size() + 1 || (!is_quoted && may_hold_cut_number(cells, separator)))
      return std::nullopt;
    from_zero = from_zero && cells.back() == std::to_string(rows);
    from_one = from_one && cells.back() == std::to_string(rows + 1);
    ++rows;
  }
  if (rows < 2 || !(from_zero || from_one)) return std::nullopt;
  return TableLayout{separator, 0, above + 1, {lines[above].number, names}, false, true};
}

}  // namespace

RowNames row_names_in(const std::vector<std::string_view>& rows, char separator) {
  bool words = true;
  bool quoted = true;
  bool from_zero = true;
  bool from_one = true;
  bool cut = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<std::string> cells = split_cells(rows[i], separator);
    if (cells.size() < 2 || cells.front().empty()) return RowNames::none;
    words = words && !is_value(cells.front()) && std::ranges::any_of(cells, is_local_number);
    quoted = quoted && trimmed(rows[i]).starts_with('"') && std::ranges::all_of(cells.front(), is_digit);
    from_zero = from_zero && cells.front() == std::to_string(i);
    from_one = from_one && cells.front() == std::to_string(i + 1);
    cut = cut && may_hold_cut_number(cells, separator);
  }
  if (rows.empty()) return RowNames::none;
  // Some programs quote every cell, so quotes alone do not make 8, 8, 16 the names of rows.
  if (quoted && (from_zero || from_one || !trimmed(rows.front()).ends_with('"'))) return RowNames::quoted;
  if (words) return RowNames::words;
  return (from_zero || from_one) && !cut ? RowNames::counted : RowNames::none;
}

std::optional<TableLayout> layout_with_row_names(const std::deque<TableLine>& lines, char likely_separator) {
  constexpr std::size_t most_titles = 5;
  for (const char separator : {';', '\t', ',', ' '}) {
    std::size_t tried = 0;
    for (std::size_t above = 0; above < lines.size() && tried <= most_titles; ++above) {
      if (lines[above].comment) continue;
      ++tried;
      if (auto layout = numbered_on_the_right(lines, above, separator)) return layout;
      if (auto layout = named_rows_below(lines, above, separator, likely_separator)) return layout;
    }
  }
  return std::nullopt;
}

}  // namespace lce

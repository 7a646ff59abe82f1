// Numbers without brackets. TableReader splits them into cells, once the lines are made regular.

#include <fmt/format.h>

#include <algorithm>

#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/analysis/series_file/separators.hpp"
#include "runtime/analysis/series_file/spelling.hpp"
#include "runtime/analysis/series_file/trend.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr std::size_t absent = std::string_view::npos;

struct WordCount {
  long numbers = 0;
  long words = 0;
  bool starts_with_number = false;
};

WordCount count_words(std::string_view line) {
  std::string text(line);
  std::ranges::replace_if(
      text, [](char c) { return std::string_view(",;|\"=:").find(c) != absent; }, ' ');
  WordCount count;
  for (const std::string& word : split_cells(text, ' ')) {
    if (count.numbers + count.words == 0) count.starts_with_number = is_value(word);
    ++(is_value(word) ? count.numbers : count.words);
  }
  return count;
}

bool is_number_line(std::string_view text) {
  return text.find_first_not_of("0123456789+-./eEdD,; \t") == absent && std::ranges::any_of(text, is_digit) &&
         !is_letter(text.front());
}

/// Without the comma or the dots that lead on to further terms. R prints [7] before a line that starts with
/// the seventh number, and `3: 150` or `3 -> 150` is an order and its coefficient.
std::string without_marks(std::string_view text) {
  if (text.ends_with("...")) text = trimmed(text.substr(0, text.size() - 3));
  if (text.ends_with(',') || text.ends_with(';')) text = trimmed(text.substr(0, text.size() - 1));
  const std::size_t digits = std::min(text.find_first_not_of("0123456789", 1), text.size());
  if (text.starts_with('[') && digits > 1 && text.substr(digits).starts_with("] "))
    return std::string(trimmed(text.substr(digits + 1)));
  if (text.empty() || !is_digit(text.front())) return std::string(text);
  const std::string_view rest = trimmed(text.substr(digits));
  for (const std::string_view mark : {": ", ":\t", "->", "= "}) {
    if (rest.starts_with(mark))
      return fmt::format("{}\t{}", text.substr(0, digits), trimmed(rest.substr(mark.size())));
  }
  return std::string(text);
}

/// Where the numbers start in `chi = 1, 6, 30` or `chi: 1 6 30`; 0 for any other line.
std::size_t after_label(std::string_view text) {
  const std::size_t mark = text.find_last_of("=:");
  if (mark == absent || is_digit(text.front())) return 0;
  const std::string_view rest = trimmed(text.substr(mark + 1));
  return is_number_line(rest) && count_words(rest).numbers > 2 ? mark + 1 : 0;
}

/// A single label is dropped. Several become the first cells of their rows.
void settle_labels(Texts& lines) {
  const long labels = std::ranges::count_if(lines, [](const std::string& line) {
    return after_label(without_marks(trimmed(before_comment(line)))) > 0;
  });
  for (std::string& line : lines) {
    const std::string text = without_marks(trimmed(before_comment(line)));
    const std::size_t start = after_label(text);
    if (start == 0) continue;
    std::string label = text.substr(0, start);
    std::erase_if(label, [](char c) { return std::string_view("=: ,;\t").find(c) != absent; });
    line = trimmed(text.substr(start));
    const char* separator = line.find(';') != absent ? ";" : line.find(',') != absent ? "," : " ";
    if (labels > 1) line.insert(0, label + separator);
  }
}

/// TableReader would take `Table 2` for a damaged row.
void drop_table_number(Texts& lines, std::vector<long>& skipped) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string line = lower_case(trimmed(lines[i]).substr(0, 20));
    if (!line.starts_with("table ") || !whole_value(line.substr(6))) continue;
    lines[i].clear();
    skipped.push_back(static_cast<long>(i) + 1);
  }
}

/// YAML starts each entry of a list with a dash and a blank. Returns whether all numbers stand so.
bool drop_list_dashes(Texts& lines) {
  const auto is_entry = [](const std::string& line) {
    const std::string_view text = trimmed(before_comment(line));
    return text.starts_with("- ") && is_number(text.substr(2));
  };
  const auto is_other_row = [&](const std::string& line) {
    return !is_entry(line) && is_number_line(trimmed(before_comment(line)));
  };
  if (std::ranges::count_if(lines, is_entry) < 3 || std::ranges::any_of(lines, is_other_row)) return false;
  for (std::string& line : lines) {
    if (is_entry(line)) line.erase(0, line.find('-') + 2);
  }
  return true;
}

/// Under `chi,mu2`, a line `150,` ends in an empty cell, and `6,6` has no decimal comma.
void settle_two_named_columns(Texts& lines) {
  const auto is_pair = [](const std::string& line) {
    return std::ranges::count(line, ',') == 1 && trimmed(line).find_first_of(" \t;\"#") == absent;
  };
  const auto is_empty = [](const std::string& line) { return trimmed(before_comment(line)).empty(); };
  const auto header = std::ranges::find_if_not(lines, is_empty);
  if (header == lines.end() || !is_pair(*header) || count_words(*header).words != 2) return;
  if (!std::all_of(header, lines.end(),
                   [&](const std::string& line) { return is_pair(line) || is_empty(line); }))
    return;
  for (auto line = header; line != lines.end(); ++line) std::ranges::replace(*line, ',', ';');
}

/// Empties the lines of text after the last numbers, such as a source or the dtype that pandas prints.
void drop_footer(Texts& lines, std::vector<long>& skipped) {
  const auto is_row = [](const std::string& line) {
    const std::string_view text = trimmed(before_comment(line));
    const WordCount count = count_words(text);
    const bool is_damaged = count.words == 1 && std::ranges::any_of(text, is_digit);
    return count.starts_with_number || count.numbers > count.words || is_damaged ||
           (count.numbers > 0 && text.find_first_of(",;\t|") != absent && count.numbers > 1);
  };
  const auto last = std::find_if(lines.rbegin(), lines.rend(), is_row);
  if (last == lines.rend()) return;
  for (auto line = last.base(); line != lines.end(); ++line) {
    const std::string_view text = trimmed(before_comment(*line));
    if (std::ranges::any_of(text, is_name_letter)) skipped.push_back(line - lines.begin() + 1);
    line->clear();
  }
}

void regularise_number_lines(const Source& source, Texts& lines) {
  std::vector<NumberLine> numeric;
  bool are_all_numeric = true;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view typed = trimmed(before_comment(lines[i]));
    const std::string text = without_marks(typed);
    const long number = static_cast<long>(i) + 1;
    const bool elides = typed.find("...") != absent && (!numeric.empty() || is_number_line(text));
    if (elides && (text.find("...") != absent ||
                   std::any_of(lines.begin() + number, lines.end(), [](const std::string& later) {
                     return !trimmed(before_comment(later)).empty();
                   }))) {
      source.refuse(number, "... stands for coefficients that are left out: save all of them");
    }
    if (is_number_line(text)) {
      // An empty first cell keeps its place.
      const bool keeps_margin = lines[i].starts_with('\t');
      if (text != typed || !keeps_margin) lines[i] = text;
      numeric.push_back({number, text});
    } else if (elides) {
      lines[i] = text;
    } else if (const WordCount count = count_words(text); count.numbers > count.words) {
      are_all_numeric = false;
    }
  }
  if (!are_all_numeric) return;
  const std::vector<NumberLine> before = numeric;
  settle_separators(source, numeric);
  for (std::size_t i = 0; i < numeric.size(); ++i) {
    if (numeric[i].text != before[i].text) lines[numeric[i].number - 1] = numeric[i].text;
  }
}

/// A title with a comma in it, above a far longer line of numbers, is no header.
Table table_in_lines(const Source& source, Texts& lines, std::vector<long>& skipped) {
  const auto open = [&] { return TableReader(LineReader(source.file, joined(lines, "\n"))); };
  TableReader reader = open();
  const Row header = reader.head().header;
  const auto first =
      std::find_if(lines.begin() + std::min(header.line, std::ssize(lines)), lines.end(), is_number_line);
  if (header.cells.size() < 2 || first == lines.end() ||
      count_words(*first).numbers <= 2 * std::ssize(header.cells))
    return read_table(std::move(reader));
  lines[header.line - 1].clear();
  skipped.push_back(header.line);
  return read_table(open());
}

/// TableReader takes a header with a name such as `2n` for a damaged row.
void find_header_with_digits(Table& table) {
  if (!table.header.cells.empty() || table.rows.size() < 2) return;
  const Texts& first = table.rows[0].cells;
  const auto is_name = [](const std::string& cell) {
    return !is_number(cell) && std::ranges::any_of(cell, is_letter);
  };
  if (!std::ranges::all_of(first, is_name) || std::ranges::all_of(first, is_value)) return;
  table.header = table.rows[0];
  table.rows.erase(table.rows.begin());
}

/// TableReader takes the lines above the first row for titles. One of mostly numbers is not dropped so.
void check_titles(const Source& source, const Texts& lines, const Table& table, std::vector<long>& skipped) {
  for (long line = 1; !table.rows.empty() && line < table.rows[0].line; ++line) {
    const std::string_view text = trimmed(before_comment(lines[line - 1]));
    const bool numbers_columns =
        line + 1 == table.rows[0].line && lines[line - 1].starts_with(",0");  // pandas
    if (line == table.header.line || numbers_columns || std::ranges::none_of(text, is_digit)) continue;
    const WordCount count = count_words(text);
    if (count.numbers > 2 * count.words + 1 || (count.starts_with_number && count.numbers > count.words)) {
      source.refuse(line, fmt::format("{} is not laid out like the rows from line {} on: mend it, or start "
                                      "it with # if it holds no coefficients",
                                      in_quotes(text), table.rows[0].line));
    }
    skipped.push_back(line);
  }
}

}  // namespace

SeriesFile series_in_plain_text(const Source& source, const std::string& text) {
  Texts lines;
  for (const std::string_view line : lines_of(text)) {
    if (lines.size() == max_table_cells)
      source.refuse(0, fmt::format("it has more than the limit of {} lines", max_table_cells));
    lines.emplace_back(line);
  }
  std::vector<long> skipped;
  settle_labels(lines);
  const bool had_dashes = drop_list_dashes(lines);
  drop_table_number(lines, skipped);
  settle_two_named_columns(lines);
  drop_footer(lines, skipped);
  regularise_number_lines(source, lines);
  Table table = table_in_lines(source, lines, skipped);
  find_header_with_digits(table);
  check_titles(source, lines, table, skipped);
  const std::optional<long> count_line = drop_count_line(source, table);
  SeriesFile series = series_in_table(source, table, RowEnds::lines);
  if (had_dashes)
    series.remarks.emplace_back("the dash before each entry is taken as in YAML, not as a sign");
  if (count_line) series.remarks.push_back(fmt::format("skipped the count in line {}", *count_line));
  series.may_be_cut_off = last_breaks_trend(series.coefficients);
  remark_on_skipped(series, skipped);
  return series;
}

}  // namespace lce::series_file

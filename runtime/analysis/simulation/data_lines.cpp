#include "runtime/analysis/simulation/data_lines.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <deque>
#include <utility>

#include "runtime/analysis/simulation/column_name.hpp"
#include "runtime/analysis/simulation/json_table.hpp"
#include "runtime/analysis/simulation/labelled_line.hpp"
#include "runtime/analysis/simulation/transposed.hpp"
#include "runtime/analysis/simulation/value_error.hpp"
#include "runtime/input/table.hpp"
#include "runtime/system/context.hpp"

namespace lce::simulation {
namespace {

constexpr std::size_t sampled_lines = 300;
constexpr std::size_t sampled_bytes = 1 << 18;

struct CellCounts {
  std::size_t width = 0;
  std::size_t numbers = 0;
  std::size_t values = 0;  ///< numbers, and cells that stand for one
  std::size_t words = 0;
  bool starts_with_number = false;
};

CellCounts count_cells(const std::string& text, char separator) {
  CellCounts counts;
  for (const std::string& cell : split_cells(without_errors(text), separator)) {
    ++counts.width;
    if (cell.empty()) continue;
    const bool plain = cell.find_first_not_of("0123456789.-") == std::string::npos && is_digit(cell.back());
    const bool number = plain || is_local_number(cell);
    if (counts.values + counts.words == 0) counts.starts_with_number = number;
    if (number) ++counts.numbers;
    ++(number || is_value(cell) ? counts.values : counts.words);
  }
  return counts;
}

/// A row of a LaTeX table, with bars for its ampersands.
void remove_latex(std::string& text) {
  const std::size_t end = text.find("\\\\");
  if (end == std::string::npos || text.find('&') == std::string::npos) return;
  text.resize(end);
  std::erase(text, '$');
  std::ranges::replace(text, '&', '|');
}

/// Whether a line with numbers in it is text all the same: `L = 16`, `16 x 16`, or the header `T 16 32`.
bool is_heading(const std::string& text) {
  const std::size_t start = text.find_first_not_of(" \t\",;|");
  if (start == std::string::npos) return false;
  const bool starts_number = is_digit(text[start]) || (text[start] == '-' && is_digit(text[start + 1]));
  if (starts_number && !text.starts_with("1/") && text.find_first_of("xX*^") == std::string::npos)
    return false;
  const std::vector<Word> words = words_of(text);
  if (const auto statement = size_statement(words)) {
    const auto is_number_word = [](const Word& word) { return word.kind == Word::Kind::number; };
    if (std::none_of(words.begin() + static_cast<long>(statement->length), words.end(), is_number_word))
      return true;
  }
  const ColumnName first = column_name(text.substr(start, text.find_first_of(" \t,;|", start) - start));
  return first.is(ColumnName::Quantity::coupling) || first.is(ColumnName::Quantity::temperature);
}

/// The lines of the file, with `is_row` false for comments and headings. If it `may_be_json` and is,
/// `reader` is replaced by that of a table.
std::vector<DataLine> candidate_lines(LineReader& reader, bool may_be_json) {
  std::vector<DataLine> lines;
  std::string labels;
  std::string comments;  // above what may be JSON
  bool after_gap = false;
  for (std::string typed; reader.next(typed);) {
    reader.require_within(max_file_bytes);
    check_cancelled();
    if (may_be_json && opens_json(typed)) {
      const std::string name = reader.name();
      const std::string gap(static_cast<std::size_t>(reader.line_number() - 1), '\n');
      const std::string text = typed + '\n' + read_text(std::move(reader));
      const std::optional<std::string> table = table_of_json(gap + text, name);
      reader = LineReader(table ? name + " as a table" : name, comments + table.value_or(text));
      return candidate_lines(reader, false);
    }
    if (may_be_json) comments.append(typed) += '\n';
    remove_latex(typed);
    std::optional<TableLine> line = table_line(reader.line_number(), typed);
    if (lines.size() > max_table_cells)
      throw InputError(fmt::format("{} has more than the limit of {} lines", reader.name(), max_table_cells));
    if (!line) {
      after_gap = true;
      continue;
    }
    may_be_json = may_be_json && line->comment;
    const std::string attached = line->comment ? "" : with_errors_attached(line->text);
    if (const auto labelled = labelled_values(attached)) {
      if (std::exchange(labels, labelled->first) != labelled->first)
        lines.push_back({{line->number, labels, false}, false, after_gap});
      lines.push_back({{line->number, labelled->second, false}, true, std::exchange(after_gap, false)});
      continue;
    }
    const bool is_row = !line->comment && !is_heading(line->text);
    lines.push_back({std::move(*line), is_row, std::exchange(after_gap, false)});
  }
  return lines;
}

/// A whole number alone on a line is a title, if the first line of numbers is one.
void mark_bare_titles(std::vector<DataLine>& lines) {
  const auto first = std::ranges::find_if(lines, [](const DataLine& line) {
    return line.is_row && !trimmed(line.text).empty() && is_digit(trimmed(line.text)[0]);
  });
  if (first == lines.end() || !bare_size(first->text)) return;
  for (auto line = first; line + 1 != lines.end(); ++line) {
    if (bare_size(line->text) && !bare_size(line[1].text)) line->is_row = false;
  }
}

/// The layout that the table reader finds in the first lines, and the index of the first row among `lines`.
TableLayout layout_of(const std::vector<DataLine>& lines) {
  std::deque<TableLine> sample;
  std::vector<std::size_t> indices;
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < lines.size() && sample.size() < sampled_lines && bytes < sampled_bytes; ++i) {
    if (!lines[i].is_row) continue;
    sample.push_back({lines[i].number, without_errors(with_errors_attached(lines[i].text)), false});
    indices.push_back(i);
    bytes += lines[i].text.size();
  }
  TableLayout layout = find_layout(sample, Cells::numbers);
  layout.first_row = layout.first_row < indices.size() ? indices[layout.first_row] : lines.size();
  return layout;
}

bool resembles_row(const CellCounts& line, const CellCounts& fullest) {
  if (line.values == 0) return false;
  if (line.words == 0 || (line.values >= std::max<std::size_t>(line.words, 2))) return true;
  return line.width == fullest.width &&
         (line.starts_with_number || (line.numbers > 1 && line.numbers + 1 >= fullest.numbers));
}

/// The header `,16,32` that pandas writes above a column for each size.
bool is_row_of_sizes(const std::string& text, char separator) {
  const std::vector<std::string> cells = split_cells(text, separator);
  return cells.size() > 2 && cells.front().empty() &&
         std::all_of(cells.begin() + 1, cells.end(),
                     [](auto& cell) { return !cell.empty() && std::ranges::all_of(cell, is_digit); });
}

}  // namespace

DataLines read_data_lines(LineReader reader) {
  DataLines data{candidate_lines(reader, true)};
  if (const std::optional<std::string> table = transposed_table(data.lines)) {
    reader = LineReader(reader.name() + " transposed", *table);
    data.lines = candidate_lines(reader, false);
  }
  data.name = reader.name();
  mark_bare_titles(data.lines);
  const TableLayout layout = layout_of(data.lines);
  data.separator = layout.separator;
  CellCounts fullest;
  for (std::size_t i = 0; i < data.lines.size(); ++i) {
    check_cancelled();
    DataLine& line = data.lines[i];
    if (i > 0 && !data.lines[i - 1].is_row) line.after_gap = true;
    line.is_row =
        line.is_row && i >= layout.first_row &&
        !(i == layout.first_row && layout.margin == 0 && is_row_of_sizes(line.text, data.separator));
    if (!line.is_row) continue;
    std::string attached = with_errors_attached(line.text);
    const CellCounts counts = count_cells(attached, data.separator);
    if (counts.numbers > fullest.numbers) fullest = counts;
    line.is_row = resembles_row(counts, fullest);
    if (line.is_row) line.text = std::move(attached);
  }
  return data;
}

}  // namespace lce::simulation

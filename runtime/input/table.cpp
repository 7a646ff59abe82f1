#include "runtime/input/table.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <span>

#include "runtime/input/expression.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t layout_rows = 300;
constexpr std::size_t layout_bytes = 1 << 18;
constexpr std::size_t layout_comments = 20;

/// Where a comment starts, outside quotes.
std::size_t comment_start(std::string_view text) {
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    const bool after_blank = i == 0 || text[i - 1] == ' ' || text[i - 1] == '\t';
    const bool after_number = i > 0 && is_digit(text[i - 1]);
    if (!quoted && text[i] == '#' && (after_blank || after_number) &&
        !starts_with_error_value(text.substr(i))) {
      return i;
    }
  }
  return none;
}

/// Empty rows, rules, code fences and Excel's line that names the separator.
bool is_decoration(std::string_view text) {
  return text.find_first_not_of(" \t,;|\"[]{}") == none || text.starts_with("```") ||
         (text.starts_with("sep=") && text.size() <= 5) ||
         (text.find_first_not_of(" \t|:+-=") == none &&
          (text.find("---") != none || text.find("===") != none));
}

/// The brackets of a list that was copied from a program.
void blank_out_brackets(std::string& text) {
  if (text.find_first_of("[]{}") == none || text.find_first_not_of("0123456789eE+-./,; \t\"[]{}") != none)
    return;
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '[' || c == ']' || c == '{' || c == '}'; }, ' ');
}

std::string column_key(std::string_view name) {
  std::string key = ascii_name(name);
  std::replace_if(
      key.begin(), key.end(), [](char c) { return c == ' ' || c == '-'; }, '_');
  return key;
}

/// Joined files repeat the header, with or without an empty name for the column of the rows' names.
bool repeats_header(const Row& row, const Row& header) {
  const auto names = [](const Row& of) {
    return std::span(of.cells).subspan(!of.cells.empty() && of.cells.front().empty() ? 1 : 0);
  };
  return std::ranges::equal(names(row), names(header));
}

std::string cell_place(const TableHead& head, const Row& row, std::size_t column) {
  const std::vector<std::string>& names = head.header.cells;
  const bool named = column < names.size() && !names[column].empty();
  return place(head.file, row.line) + ", column " +
         (named ? in_quotes(names[column]) : std::to_string(column + 1));
}

template <class Parse>
auto parse_cell(const TableHead& head, const Row& row, std::size_t column, Parse parse) {
  const std::string where = cell_place(head, row, column);
  if (column >= row.cells.size() || row.cells[column].empty()) {
    throw InputError(where + ": the cell is empty, and should be a number");
  }
  return parse(row.cells[column], where);
}

}  // namespace

bool is_comment_line(std::string_view line) {
  line = trimmed(line);
  return comment_start(line) == 0 || line.starts_with('%') || line.starts_with('!') || line.starts_with("//");
}

std::optional<TableLine> table_line(long number, std::string_view typed) {
  if (typed.empty()) return std::nullopt;
  std::string text = plain_punctuation(typed);
  const bool comment = is_comment_line(text);
  if (comment) text.erase(0, text.find_first_not_of("#%!/ \t"));
  text.resize(std::min(comment_start(text), text.size()));
  if (is_decoration(trimmed(text))) return std::nullopt;
  blank_out_brackets(text);
  return TableLine{number, std::move(text), comment};
}

TableReader::TableReader(LineReader lines, Cells cells) : lines_(std::move(lines)), cells_(cells) {
  head_.file = lines_.name();
  std::size_t rows = 0;
  std::size_t bytes = 0;
  std::size_t comments = 0;
  for (TableLine line; rows < layout_rows && bytes < layout_bytes && next_line(line);) {
    lines_.require_within(max_file_bytes);
    comments = line.comment ? comments + 1 : 0;
    if (comments > layout_comments) ahead_.erase(ahead_.end() - layout_comments);
    if (line.comment) line.text.resize(std::min(line.text.size(), layout_bytes / layout_comments));
    if (!line.comment) ++rows, bytes += line.text.size();
    ahead_.push_back(std::move(line));
  }
  layout_ = find_layout(ahead_, cells);
  head_.header = layout_.header;
  ahead_.erase(ahead_.begin(), ahead_.begin() + static_cast<long>(layout_.first_row));
  for (const TableLine& line : ahead_) {
    if (line.comment) continue;
    for (const std::string& cell : split_cells(line.text, layout_.separator)) marks_.learn(cell);
  }
}

TableReader::TableReader(const std::filesystem::path& path, Cells cells)
    : TableReader(LineReader(path), cells) {}

bool TableReader::next_line(TableLine& line) {
  const std::size_t start = lines_.bytes_read();
  for (std::string typed; lines_.next(typed);) {
    lines_.require_within(start + max_file_bytes);
    if (std::optional<TableLine> found = table_line(lines_.line_number(), typed)) {
      line = std::move(*found);
      return true;
    }
  }
  return false;
}

void TableReader::respell_numbers(Row& row) {
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    std::string& cell = row.cells[column];
    marks_.learn(cell);
    std::optional<std::string> plain = marks_.respelled(cell);
    if (!plain) {
      throw InputError(cell_place(head_, row, column) + ": " + in_quotes(cell) +
                       " may have a decimal mark or grouped thousands: save the file with decimal points "
                       "and without grouping");
    }
    cell = std::move(*plain);
  }
}

bool TableReader::next(Row& row) {
  TableLine line;
  do {
    if (!ahead_.empty()) {
      line = std::move(ahead_.front());
      ahead_.pop_front();
    } else if (!next_line(line)) {
      return false;
    }
    row = {line.number, split_cells(line.text, layout_.separator)};
    if (row.cells.size() > max_row_cells) {
      throw InputError(place(head_.file, row.line) + ": more than the limit of " +
                       std::to_string(max_row_cells) + " cells in a row");
    }
    for (std::size_t i = 0; i < layout_.margin && !row.cells.empty() && row.cells.front().empty(); ++i) {
      row.cells.erase(row.cells.begin());
    }
  } while (line.comment || row.cells.empty() || repeats_header(row, head_.header));
  if (layout_.drops_row_names && row.cells.size() > 1) row.cells.erase(row.cells.begin());
  if (layout_.drops_last_cells && row.cells.size() == head_.header.cells.size() + 1) row.cells.pop_back();

  if (cells_ == Cells::integers) return true;
  respell_numbers(row);
  const std::size_t named = head_.header.cells.size();
  if (named > 1 && row.cells.size() > named && is_number(row.cells[named])) {
    throw InputError(place(head_.file, row.line) + ": " + std::to_string(row.cells.size()) +
                     " cells, but the header on line " + std::to_string(head_.header.line) + " names " +
                     std::to_string(named) +
                     (layout_.separator == ',' ? ". Decimal commas need semicolons between the cells"
                                               : ". Give every column a name"));
  }
  return true;
}

Table read_table(TableReader reader) {
  Table table{reader.head(), {}};
  std::size_t cells = 0;
  for (Row row; reader.next(row);) {
    cells += row.cells.size();
    if (cells > max_table_cells || reader.bytes_read() > max_file_bytes) {
      throw InputError(table.file + " is larger than the limits of " + std::to_string(max_table_cells) +
                       " cells and " + std::to_string(max_file_bytes >> 20) + " MB");
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

Table read_table(const std::filesystem::path& path, Cells cells) {
  return read_table(TableReader(path, cells));
}

ColumnIndex::ColumnIndex(const TableHead& head) : where_(place(head.file, head.header.line)) {
  for (std::size_t column = 0; column < head.header.cells.size(); ++column) {
    const std::string key = column_key(head.header.cells[column]);
    exact_[key].push_back(column);
    in_lower_case_[lower_case(key)].push_back(column);
  }
}

std::optional<std::size_t> ColumnIndex::find(const std::vector<std::string>& names) const {
  for (const std::string& name : names) {
    const std::string key = column_key(name);
    const auto alike = in_lower_case_.find(lower_case(key));
    if (alike == in_lower_case_.end()) continue;
    const std::vector<std::size_t>& found = exact_.contains(key) ? exact_.at(key) : alike->second;
    if (found.size() > 1) throw InputError(where_ + ": two columns are called " + in_quotes(name));
    return found.front();
  }
  return std::nullopt;
}

std::optional<std::size_t> find_column(const TableHead& head, const std::vector<std::string>& names) {
  return ColumnIndex(head).find(names);
}

Rational number_at(const TableHead& head, const Row& row, std::size_t column) {
  return parse_cell(head, row, column, parse_number);
}

double double_at(const TableHead& head, const Row& row, std::size_t column) {
  return parse_cell(head, row, column, parse_double);
}

}  // namespace lce

#include "runtime/input/table_layout.hpp"

#include <algorithm>
#include <set>

#include "runtime/input/number.hpp"
#include "runtime/input/table_row_names.hpp"
#include "runtime/input/text_file.hpp"

namespace lce {
namespace {

using Lines = std::deque<TableLine>;

/// A separator that never occurs, for a single column in which commas or blanks are part of the numbers.
constexpr char no_separator = '\n';

struct Shape {
  std::size_t width = 0;
  std::size_t margin = 0;
  std::size_t numbers = 0;
  std::size_t values = 0;  ///< numbers, and cells that stand for one
  std::size_t words = 0;
};

std::vector<Shape> shapes_of(const Lines& lines, char separator, Cells kind) {
  std::vector<Shape> shapes(lines.size());
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].comment) continue;
    Shape& shape = shapes[i];
    for (const std::string& cell : split_cells(lines[i].text, separator)) {
      if (cell.empty() && shape.margin == shape.width) ++shape.margin;
      ++shape.width;
      if (cell.empty()) continue;
      const bool number = kind == Cells::numbers ? is_local_number(cell) : is_number(cell);
      if (number) ++shape.numbers;
      ++(number || is_value(cell) ? shape.values : shape.words);
    }
  }
  return shapes;
}

/// Whether the rows with numbers in them all have one width.
bool is_rectangular(const std::vector<Shape>& shapes) {
  std::set<std::size_t> widths;
  for (const Shape& shape : shapes) {
    if (shape.numbers > shape.words) widths.insert(shape.width);
  }
  return widths.size() <= 1;
}

/// Whether lines such as `0,5` or `1 684 966` are one number each. They are if every line can be, and the
/// pieces would make no table or would stand under a single name.
bool is_single_column(const Lines& lines, char separator) {
  const std::vector<Shape> pieces = shapes_of(lines, separator, Cells::numbers);
  bool evident = !is_rectangular(pieces);
  bool started = false;
  bool under_one_name = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].comment) continue;
    const std::string_view text = trimmed(lines[i].text);
    if (!is_local_number(text)) {
      if (started || pieces[i].words == 0) return false;
      under_one_name = text.find_first_of(", \t") == std::string_view::npos;
      continue;
    }
    started = true;
    const std::size_t zero = text.find(std::string{separator, '0'});
    if (zero != std::string_view::npos && zero + 2 < text.size() && is_digit(text[zero + 2])) evident = true;
  }
  return started && (evident || (under_one_name && separator == ','));
}

/// The separator that gives the most numbers, and the first of these in a tie.
char choose_separator(const Lines& lines, Cells cells) {
  char best = ' ';
  long best_score = -1;
  for (const char separator : {';', '\t', '|', ' ', ','}) {
    long score = 0;
    bool splits = false;
    for (const Shape& shape : shapes_of(lines, separator, cells)) {
      if (shape.numbers >= shape.words) score += 2 * static_cast<long>(shape.numbers);
      if (shape.numbers < shape.words && shape.numbers > 0 && separator != ' ') ++score;
      splits = splits || (shape.width > 1 && (separator != ' ' || shape.numbers > shape.words));
    }
    if (splits && score > best_score) {
      best = separator;
      best_score = score;
    }
  }
  if (best_score < 0) return no_separator;
  const auto lines_up = [&](char separator) { return is_rectangular(shapes_of(lines, separator, cells)); };
  if (best == '\t' && !lines_up('\t') && lines_up(' ')) return ' ';  // columns aligned by eye
  if (cells == Cells::numbers && (best == ',' || best == ' ') && is_single_column(lines, best))
    return no_separator;
  return best;
}

/// The first line that resembles `fullest`, the row with most numbers. Damaged rows just above it count as
/// data too, so that they are refused and not skipped as titles.
std::size_t first_data_row(const Lines& lines, const std::vector<Shape>& shapes, const Shape& fullest) {
  const auto is_typical = [&](const Shape& shape) {
    return shape.numbers > 0 &&
           (shape.words == 0 || (shape.words <= fullest.words && shape.width == fullest.width));
  };
  std::size_t first = std::find_if(shapes.begin(), shapes.end(), is_typical) - shapes.begin();
  for (std::size_t i = first; i-- > 0;) {
    if (lines[i].comment) continue;
    const Shape& shape = shapes[i];
    if (shape.values == 0 || shape.values + fullest.words < shape.words) break;
    if (shape.values <= shape.words && shape.width < fullest.width) break;
    if (shape.values == shape.words && shape.width > fullest.width) break;
    first = i;
  }
  return first;
}

/// How many different names a row has, or 0 if it has a number. Units in brackets do not count.
std::size_t count_names(const std::vector<std::string>& cells) {
  std::set<std::string> names;
  for (const std::string& cell : cells) {
    if (is_local_number(cell)) return 0;
    if (!cell.empty() && cell != "-" && cell.front() != '[' && cell.front() != '(') names.insert(cell);
  }
  return names.size();
}

/// Of the last few lines above the data, the one with most names that fits the columns.
Row choose_header(const Lines& lines, const TableLayout& layout, std::size_t width) {
  constexpr std::size_t reach = 3;
  Row header;
  std::size_t best = 0;
  std::size_t tried = 0;
  for (std::size_t i = layout.first_row; i-- > 0;) {
    const TableLine& line = lines[i];
    if (!line.comment && ++tried > reach) break;
    if (line.comment && tried > 0 && best > 0) continue;
    std::vector<std::string> cells = split_cells(line.text, layout.separator);
    bool fits = cells.size() == width || (cells.size() > 1 && layout.separator != ' ' && !line.comment);
    if (cells.size() > layout.margin && cells.front().empty()) {
      cells.erase(cells.begin(), cells.begin() + static_cast<long>(layout.margin));
    }
    if (!fits) {
      cells = split_cells(line.text, ' ');
      fits = cells.size() + layout.margin == width && (line.comment || layout.separator == '\t');
    }
    const std::size_t names = fits ? std::min(count_names(cells), width) : 0;
    if (names > best || (names > 0 && !line.comment && tried == 1)) {
      best = names;
      header = {line.number, cells};
    }
  }
  return header;
}

TableLayout layout_by_shapes(const Lines& lines, Cells cells) {
  TableLayout layout;
  layout.separator = choose_separator(lines, cells);
  const std::vector<Shape> shapes = shapes_of(lines, layout.separator, cells);
  Shape fullest;
  for (const Shape& shape : shapes) {
    const auto rank = [](const Shape& of) { return std::pair(of.numbers > of.words, of.numbers); };
    if (rank(shape) >= rank(fullest)) fullest = shape;
  }
  if (fullest.numbers == 0) {  // the first line names the columns, and the others are bad rows
    const auto names =
        std::find_if(shapes.begin(), shapes.end(), [](const Shape& of) { return of.width > 0; });
    layout.first_row = names - shapes.begin();
    if (names == shapes.end() || names->words == 0) return layout;
    const TableLine& line = lines[layout.first_row++];
    layout.header = {line.number, split_cells(line.text, layout.separator)};
    return layout;
  }
  layout.first_row = first_data_row(lines, shapes, fullest);
  layout.margin = fullest.margin;
  for (const Shape& shape : shapes) {
    if (shape.width > 1) layout.margin = std::min(layout.margin, shape.margin);
  }
  layout.header = choose_header(lines, layout, fullest.width);
  return layout;
}

}  // namespace

TableLayout find_layout(const Lines& lines, Cells cells) {
  TableLayout layout = layout_by_shapes(lines, cells);
  std::optional<TableLayout> named =
      cells == Cells::numbers ? layout_with_row_names(lines, layout.separator) : std::nullopt;
  if (!named) return layout;
  // A header that names every column wins over a shorter line below it, which then holds units.
  const auto header = std::ranges::find(lines, layout.header.line, &TableLine::number);
  const bool all_named = header != lines.end() && !header->comment && layout.separator == named->separator &&
                         !named->drops_row_names &&
                         layout.header.cells.size() == named->header.cells.size() &&
                         named->header.line == layout.header.line + 1;
  return all_named ? layout : *named;
}

}  // namespace lce

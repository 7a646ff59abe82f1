// Takes away what programs print around the numbers, and cuts text into cells.

#include <algorithm>
#include <lce/error.hpp>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/cells.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/table.hpp"

namespace lce::graph_files {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

std::string replaced(std::string_view text, std::string_view part, std::string_view with) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(part)) != nowhere; text.remove_prefix(at + part.size()))
    result.append(text.substr(0, at)).append(with);
  return result.append(text);
}

/// Blanks out all from each `opening` to the next `closing`, but for the ends of lines.
void blank_out(std::string& text, std::string_view opening, std::string_view closing) {
  for (std::size_t at = 0; (at = text.find(opening, at)) != nowhere;) {
    const std::size_t end = text.find(closing, at + opening.size());
    if (end == nowhere) return;
    for (; at < end + closing.size(); ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
  }
}

/// A matrix or an array of LaTeX, in brackets.
std::string without_latex(std::string text) {
  if (text.find("\\begin{") == nowhere || text.find("\\end{") == nowhere) return text;
  for (const char* word : {"\\left[", "\\left(", "\\right]", "\\right)", "\\[", "\\]", "$", "&", "\n"})
    text = replaced(text, word, " ");
  text = replaced(replaced(text, "\\begin{array}{", "\\begin{"), "\\\\", ";");
  text = replaced(replaced(text, "\\begin{", "[\\begin{"), "\\end{", "]\\end{");
  blank_out(text, "\\begin{", "}");
  blank_out(text, "\\end{", "}");
  return text;
}

/// A lone "true" among other words belongs to a title.
std::string with_digits_for_truth(std::string_view line) {
  std::string result;
  int truths = 0, words = 0;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t end = std::find_if_not(line.begin() + at, line.end(), is_name_letter) - line.begin();
    const std::string word = lower_case(line.substr(at, end - at));
    const bool is_truth = word == "true" || word == "false";
    if (!word.empty()) ++(is_truth ? truths : words);
    result += is_truth ? (word == "true" ? "1" : "0") : line.substr(at, std::max<std::size_t>(end - at, 1));
    at = std::max(end, at + 1);
  }
  return truths > 1 || words == 0 || line.find('[') != nowhere ? result : std::string(line);
}

/// "3×3 logical array", "3 x 3 sparse Matrix of class", "[3 rows x 3 columns]", "[[ suppressing 10 column
/// names".
bool describes_size(std::string_view line) {
  if (line.ends_with(" columns]") || line.starts_with("[[ suppressing")) return true;
  const std::size_t sign = line.find_first_not_of("0123456789");
  if (sign == 0 || sign == nowhere) return false;
  const std::string_view rest = line.substr(sign + (line.substr(sign).starts_with(" x ") ? 1 : 0));
  const std::size_t word = rest.find_first_not_of("0123456789 ", 1);
  return (rest[0] == 'x' || rest[0] == '*') && word != nowhere && word > 2 && is_letter(rest[word]);
}

/// R's "[1,]" and "[,1]" become the labels "row1" and "column1".
std::string with_plain_labels(std::string line) {
  const std::string_view text = trimmed(line);
  if (text.starts_with("[,")) return replaced(replaced(text, "[,", "column"), "]", "");
  const std::size_t end = text.find_first_not_of("0123456789", 1);
  if (!text.starts_with('[') || end == 1 || end == nowhere || !text.substr(end).starts_with(",] "))
    return line;
  return "row" + std::string(text.substr(1, end - 1)) + std::string(text.substr(end + 2));
}

/// MATLAB prints a wide matrix in blocks, each under a line such as "Columns 1 through 13".
void join_matlab_blocks(std::vector<std::string>& lines) {
  std::vector<std::size_t> first_block;
  std::size_t blocks = 0, row = 0;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const std::string text(trimmed(lines[index]));
    const bool is_heading = blocks == 0 ? text.starts_with("Columns 1 through ")
                                        : text.starts_with("Columns ") || text.starts_with("Column ");
    if (is_heading) {
      ++blocks, row = 0;
      lines[index].clear();
    } else if (blocks == 1 && !text.empty()) {
      first_block.push_back(index);
    } else if (blocks > 1 && !text.empty() && row < first_block.size()) {
      lines[first_block[row++]] += ' ' + text;
      lines[index].clear();
    }
  }
}

}  // namespace

std::string without_decoration(std::string_view typed) {
  std::string text = plain_punctuation(typed);
  for (const char* bar : {"⎡", "⎤", "⎢", "⎥", "⎣", "⎦", "⎛", "⎞", "⎜", "⎟", "⎝", "⎠"})
    text = replaced(text, bar, " ");
  for (const char* edge : {"<->", "\\[UndirectedEdge]", "\uF3D4", "↔"}) text = replaced(text, edge, " ~ ");
  blank_out(text, "(*", "*)");
  text = without_latex(std::move(text));
  std::vector<std::string> lines;
  for (std::string_view line : lines_of(text)) {
    if (line.ends_with(" \\")) line.remove_suffix(2);  // pandas goes on with further columns below
    if (line.starts_with("Out[")) line.remove_prefix(line.find_first_of("=:") + 1);  // a notebook's prompt
    const bool dropped = is_comment_line(line) || describes_size(trimmed(line)) || trimmed(line) == ">>";
    const std::size_t comment = line.find(" #");
    if (comment != nowhere && !starts_with_error_value(line.substr(comment + 1)))
      line = line.substr(0, comment);
    lines.push_back(dropped ? "" : with_plain_labels(with_digits_for_truth(line)));
  }
  join_matlab_blocks(lines);
  text.clear();
  for (const std::string& line : lines) text.append(line).push_back('\n');
  return text;
}

std::optional<std::string> without_edge_attributes(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(" {")) != nowhere;) {
    const std::size_t end = text.find('}', at);
    if (end == nowhere || (text[at + 2] != '}' && text[at + 2] != '\'')) return std::nullopt;
    const std::string_view attributes = text.substr(at, end - at), key = "'weight':";
    std::string_view weight = " 1";
    if (const std::size_t found = attributes.find(key); found != nowhere) {
      weight = attributes.substr(found + key.size());
      weight = weight.substr(0, weight.find(','));
    }
    result.append(text.substr(0, at)).append(weight);
    text.remove_prefix(end + 1);
  }
  if (result.empty()) return std::nullopt;
  return result.append(text);
}

Rows cells_of(std::string_view text) {
  const std::vector<std::string_view> lines = lines_of(text);
  const auto is_blank = [](std::string_view line) {
    return line.find_first_not_of(" \t,;|:+-=\"`") == nowhere || is_comment_line(line);
  };
  const auto last = std::find_if_not(lines.rbegin(), lines.rend(), is_blank);
  if (last == lines.rend()) return {};
  char separator = ' ';
  for (const char candidate : {'\t', ',', ';', '|'}) {
    if (trimmed(*last).find(candidate) != nowhere) separator = candidate;
  }
  Rows rows;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    if (is_blank(lines[index])) continue;
    Row row{static_cast<long>(index) + 1, split_cells(lines[index], separator)};
    std::erase(row.cells, "");
    if (!row.cells.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

bool is_numeric(const Row& row) {
  return std::ranges::all_of(row.cells, [](const std::string& cell) { return is_number(cell); });
}

std::optional<long> whole_in(std::string_view cell) {
  const std::optional<long> value = whole_value(cell);
  return value && std::abs(*value) < 1'000'000'000 ? value : std::nullopt;
}

}  // namespace lce::graph_files

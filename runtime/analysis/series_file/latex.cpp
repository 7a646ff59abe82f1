// Tables and formulas in LaTeX, rewritten as plain text for the other readers.

#include <algorithm>
#include <map>

#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/analysis/series_file/spelling.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr int deepest_latex_group = 30;
constexpr char row_end = '\x1e';
/// In lce's tables, it ends a line whose number goes on in the next.
constexpr std::string_view continued = "\\";

/// Commands that only lay out the text, with the number of their arguments.
const std::map<std::string_view, int> layout_commands = {
    {"hline", 0},        {"toprule", 0},       {"midrule", 0},     {"bottomrule", 0},
    {"colrule", 0},      {"cline", 1},         {"cmidrule", 1},    {"noalign", 1},
    {"addlinespace", 0}, {"caption", 1},       {"label", 1},       {"endhead", 0},
    {"endfirsthead", 0}, {"endfoot", 0},       {"endlastfoot", 0}, {"lceTall", 0},
    {"rule", 2},         {"displaystyle", 0},  {"textstyle", 0},   {"phantom", 1},
    {"hphantom", 1},     {"vphantom", 1},      {"hspace", 1},      {"vspace", 1},
    {"left", 0},         {"right", 0},         {"big", 0},         {"Big", 0},
    {"nonumber", 0},     {"notag", 0},         {"allowbreak", 0},  {"rm", 0},
    {"bf", 0},           {"cal", 0},           {"small", 0},       {"begin", 1},
    {"end", 1},          {"footnote", 1},      {"cite", 1},        {"strut", 0},
    {"centering", 0},    {"tabularnewline", 0}};

/// Commands that stand for their one argument.
bool is_font_command(std::string_view name) {
  return name.starts_with("math") || name == "num" || name == "numprint" || name == "mbox" ||
         name == "text" || name == "textbf" || name == "textit" || name == "textrm" || name == "operatorname";
}

/// Takes {...}, or else one letter, as in \frac12.
std::string_view take_argument(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  std::size_t end = 0;
  for (long depth = 0; end < text.size();) {
    depth += text[end] == '{' ? 1 : text[end] == '}' ? -1 : 0;
    ++end;
    if (depth <= 0) break;
  }
  const std::string_view argument = text.substr(0, end);
  text.remove_prefix(end);
  return argument.size() > 1 ? argument.substr(1, argument.size() - 2) : argument;
}

void skip_option(std::string_view& text, char open, char close) {
  const std::size_t end = text.substr(0, 40).find(close);
  if (text.starts_with(open) && end != std::string_view::npos) text.remove_prefix(end + 1);
}

std::string plain_latex(std::string_view text, int depth);

/// Takes the command at the start of `text`, after its backslash, and gives what it stands for.
std::string take_command(std::string_view& text, int depth) {
  const std::size_t letters = std::ranges::find_if_not(text, is_letter) - text.begin();
  const std::string_view name = text.substr(0, std::max<std::size_t>(letters, 1));
  text.remove_prefix(name.size());
  const auto argument = [&] { return plain_latex(take_argument(text), depth + 1); };
  if (name == "\\" || name == "tabularnewline") {
    skip_option(text, '[', ']');
    return {row_end};
  }
  if (name == "\n" || name == "_") return std::string(name);
  if (name == "quad" || name == "qquad" || name.find_first_of(",;: ") == 0) return " ";
  if (letters == 0) return "";
  if (const auto command = layout_commands.find(name); command != layout_commands.end()) {
    if (command->second > 0 || name.ends_with("rule") || name == "addlinespace") skip_option(text, '[', ']');
    if (name == "cmidrule") skip_option(text, '(', ')');
    std::size_t lines = 0;
    for (int i = 0; i < command->second; ++i) lines += std::ranges::count(take_argument(text), '\n');
    return std::string(lines, '\n');
  }
  if (is_font_command(name)) return argument();
  if (name == "frac" || name == "dfrac" || name == "tfrac" || name == "nicefrac") {
    const std::string above = argument();
    return "(" + above + ")/(" + argument() + ")";
  }
  if (name == "multicolumn") {
    const long columns = std::clamp(whole_value(take_argument(text)).value_or(1), 1L, 20L);
    take_argument(text);
    return argument() + std::string(columns - 1, '&');
  }
  if (name == "times" || name == "cdot") return "*";
  if (name == "backslash") return std::string(continued);
  return name.ends_with("dots") ? "..." : std::string(name) + (text.starts_with('\\') ? " " : "");
}

std::string plain_latex(std::string_view text, int depth) {
  if (depth > deepest_latex_group) return "?";
  std::string plain;
  while (!text.empty()) {
    const char c = text.front();
    if (c == '%') {
      text.remove_prefix(std::min(text.find('\n'), text.size()));
    } else if (c == '{') {
      const std::string group = plain_latex(take_argument(text), depth + 1);
      plain += plain.ends_with('^') ? "(" + group + ")" : group;
    } else {
      text.remove_prefix(1);
      if (c == '\\') {
        plain += take_command(text, depth);
      } else if (c != '$') {
        plain += c == '~' ? ' ' : c;
      }
    }
  }
  return plain;
}

/// What stands between \begin{tabular}{...} and its \end, and the line ends of all else.
std::string table_bodies(std::string_view text) {
  std::string bodies;
  bool has_environment = false;
  for (std::size_t at = 0; (at = text.find("\\begin{")) != std::string_view::npos;) {
    bodies.append(std::ranges::count(text.substr(0, at), '\n'), '\n');
    text.remove_prefix(at + 6);
    const std::string name(take_argument(text));
    if (!name.starts_with("tabular") && name != "longtable" && name != "array") continue;
    has_environment = true;
    if (name == "tabular*" || name == "tabularx") take_argument(text);
    skip_option(text, '[', ']');
    take_argument(text);
    const std::size_t end = std::min(text.find("\\end{" + name), text.size());
    bodies.append(text.substr(0, end)).append("\\\\");
    text.remove_prefix(end);
  }
  return has_environment ? bodies : "";
}

std::string cell_text(std::string_view typed) {
  std::string cell(typed);
  std::ranges::replace_if(
      cell, [](char c) { return c == '\n' || c == ';' || c == '"'; }, ' ');
  cell = with_plain_numbers(cell);
  std::string bare = cell;
  std::erase_if(bare, [](char c) { return c == '(' || c == ')'; });
  const bool is_fraction =
      cell.find("/(") != std::string::npos && bare.find_first_of("+-", 1) == std::string::npos;
  if (bare.starts_with("- ")) bare.erase(1, 1);
  std::string digits = bare;
  std::erase(digits, ' ');
  const bool is_mixed = !cell.empty() && is_digit(cell.front()) && cell.find(")/(") != std::string::npos;
  if (is_fraction && !is_mixed && is_number(digits)) return bare;
  if (cell.starts_with("- ")) cell.erase(1, 1);
  return cell;
}

}  // namespace

bool is_latex_table(const std::string& text) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  if (has("\\begin{tabular") || has("\\begin{longtable}") || has("\\begin{array}")) return true;
  return has("\\\\") && !has("&=") && !has("& =") && !has("=&") && std::ranges::count(text, '&') > 1;
}

std::string latex_table_as_text(const std::string& text) {
  const std::string bodies = table_bodies(text);
  const std::string plain = plain_latex(bodies.empty() ? text : bodies, 0);
  std::vector<Row> rows;
  long line = 1;
  for (std::size_t start = 0, end = 0; start < plain.size(); start = end + 1) {
    end = std::min(plain.find(row_end, start), plain.size());
    const std::string_view row = std::string_view(plain).substr(start, end - start);
    const long first_line = line + std::ranges::count(row.substr(0, row.find_first_not_of(" \t\n")), '\n');
    line += std::ranges::count(row, '\n');
    const std::vector<std::string_view> cells = separated(row, '&');
    if (cells.size() == 1 && cells[0].empty()) continue;
    std::string* last = rows.empty() ? nullptr : &rows.back().cells.back();
    if (last && cells.size() == 2 && cells[0].empty() &&
        (last->ends_with(continued) || cells[1].starts_with('/'))) {
      if (last->ends_with(continued)) last->pop_back();
      last->append(cells[1]);
    } else {
      rows.push_back({first_line, {cells.begin(), cells.end()}});
    }
  }
  std::string lines;
  line = 1;
  for (Row& row : rows) {
    for (; line < row.line; ++line) lines += '\n';
    for (std::string& cell : row.cells) cell = cell_text(cell);
    lines.append(joined(row.cells, ";")) += '\n';
    ++line;
  }
  return lines;
}

bool is_latex_formula(const std::string& text) {
  return std::ranges::any_of(lines_of(text), [](std::string_view line) {
    line = before_comment(line);
    if (trimmed(line).starts_with("\\left[")) return true;
    const bool is_sum =
        line.find_first_of("+-") != std::string_view::npos && std::ranges::count_if(line, is_digit) > 2;
    return is_sum &&
           (line.find("^{") != std::string_view::npos || line.find("frac{") != std::string_view::npos ||
            (line.find('^') != std::string_view::npos && std::ranges::count(line, '$') > 1));
  });
}

std::string latex_as_text(std::string_view latex) {
  std::string text = plain_latex(latex, 0);
  std::erase_if(text, [](char c) { return c == row_end || c == '&'; });
  return text;
}

}  // namespace lce::series_file

#include "runtime/analysis/series_file/spelling.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "runtime/input/table.hpp"

namespace lce::series_file {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// The length of the comment that starts `text`, or 0 if it never ends. Those of Mathematica nest.
std::size_t block_comment_length(std::string_view text) {
  if (text.starts_with("/*")) return text.find("*/", 2) == nowhere ? 0 : text.find("*/", 2) + 2;
  long depth = 0;
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    const std::string_view pair = text.substr(i, 2);
    if (pair != "(*" && pair != "*)") continue;
    ++i;
    depth += pair == "(*" ? 1 : -1;
    if (depth == 0) return i + 1;
  }
  return 0;
}

/// Whether `rest` starts with a backslash that joins two lines. A title that is a path may end in one too.
bool continues_line(std::string_view before, std::string_view rest) {
  if (!rest.starts_with("\\\n") || before.empty() || before.back() == '\\') return false;
  return !is_letter(before.back()) || rest.size() == 2 || !is_digit(rest[2]);
}

std::string_view take_any_of(std::string_view& text, std::string_view letters) {
  const std::string_view taken = text.substr(0, text.find_first_not_of(letters));
  text.remove_prefix(taken.size());
  return taken;
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string with_plain_superscripts(std::string_view text) {
  constexpr std::array<std::string_view, 11> raised = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
  std::string plain;
  bool is_raised = false;
  while (!text.empty()) {
    const auto starts_text = [&](std::string_view letter) { return take_prefix(text, letter); };
    const bool is_ascii = (text.front() & 0x80) == 0;
    const auto* digit = is_ascii ? raised.end() : std::ranges::find_if(raised, starts_text);
    if (!std::exchange(is_raised, digit != raised.end()) && is_raised) plain += '^';
    if (is_raised) {
      plain += "0123456789-"[digit - raised.begin()];
    } else if (is_ascii ? starts_text(". . .") : starts_text("…") || starts_text("⋯")) {
      plain += "...";
    } else {
      plain += text.front();
      text.remove_prefix(1);
    }
  }
  return plain;
}

/// Takes the exponent k of `*^k`, of ` Ek` or of `*10^k` from the start of `text`; empty if there is none.
/// `is_factor` says that the number before it is neither a divisor nor an exponent.
std::string take_exponent(std::string_view& text, bool is_decimal, bool is_factor) {
  std::string_view rest = text;
  bool in_brackets = false;
  if (!take_prefix(rest, "*^") && !(is_decimal && take_prefix(rest, " E"))) {
    take_any_of(rest, " ");
    if (!is_factor || !take_prefix(rest, "*")) return "";
    take_any_of(rest, " ");
    if (!take_prefix(rest, "10^") && !take_prefix(rest, "10**")) return "";
    in_brackets = take_prefix(rest, "(");
  }
  std::string exponent = take_prefix(rest, "-") ? "-" : take_prefix(rest, "+") ? "+" : "";
  const std::string_view digits = take_any_of(rest, "0123456789");
  if (digits.empty() || (in_brackets && !take_prefix(rest, ")"))) return "";
  if (rest.starts_with('^') || rest.starts_with("**") || rest.starts_with('.')) return "";
  text = rest;
  return exponent.append(digits);
}

}  // namespace

std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("\x1b[")) != nowhere;) {
    plain += text.substr(0, at);
    text.remove_prefix(at + 2);
    take_any_of(text, "0123456789;");
    if (!take_prefix(text, "m")) take_prefix(text, "K");
  }
  return plain.append(text);
}

std::string with_plain_prompts(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("(%")) != nowhere;) {
    plain += text.substr(0, at);
    text.remove_prefix(at + 2);
    std::string_view rest = text;
    const std::string_view kind = take_any_of(rest, "io"), number = take_any_of(rest, "0123456789");
    if (kind.size() != 1 || number.empty() || !take_prefix(rest, ")")) {
      plain += "(%";
      continue;
    }
    take_any_of(rest, " ");
    if (!take_prefix(rest, "/T/")) take_prefix(rest, "/R/");
    plain.append(kind == "i" ? "In[" : "Out[").append(number).append(kind == "i" ? "]:= " : "]= ");
    text = rest;
  }
  return plain.append(text);
}

std::string without_block_comments(std::string_view text) {
  std::string kept;
  std::size_t joined_lines = 0;
  bool may_close = true, in_line_comment = false;
  while (!text.empty()) {
    if (kept.empty() || kept.back() == '\n') in_line_comment = text.front() == '%';
    in_line_comment = in_line_comment || text.front() == '#';
    if (may_close && !in_line_comment && (text.starts_with("(*") || text.starts_with("/*"))) {
      const std::string_view comment = text.substr(0, block_comment_length(text));
      may_close = !comment.empty();  // Python's f(*args) is no comment
      if (may_close) kept.append(1, ' ').append(std::ranges::count(comment, '\n'), '\n');
      text.remove_prefix(comment.size());
    } else if (!in_line_comment && continues_line(kept, text)) {
      text.remove_prefix(2);
      ++joined_lines;
      if (!kept.ends_with(' ')) take_any_of(text, " \t");  // Maple indents the rest of a number
    } else {
      kept += text.front();
      if (text.front() == '\n') kept.append(std::exchange(joined_lines, 0), '\n');
      text.remove_prefix(1);
    }
  }
  return kept;
}

std::string_view before_comment(std::string_view line) {
  std::string_view start = trimmed(line);
  if (start.starts_with("\\\\") || start.starts_with("```")) return "";
  const bool is_result =
      take_prefix(start, "%") && !take_any_of(start, "0123456789").empty() && trimmed(start).starts_with('=');
  if (!is_result && is_comment_line(line)) return "";
  for (std::size_t at = line.find('#'); at != nowhere; at = line.find('#', at + 1)) {
    if (!starts_with_error_value(line.substr(at, 20))) return line.substr(0, at);
  }
  const std::size_t slashes = line.find(", //");
  return slashes == nowhere ? line : line.substr(0, slashes + 1);
}

std::string with_plain_numbers(std::string_view typed) {
  const std::string whole = with_plain_superscripts(typed);
  std::string plain;
  bool is_factor = true;
  for (std::string_view text = whole; !text.empty();) {
    const bool in_name = !plain.empty() && is_name_letter(plain.back());
    const std::string_view number = take_any_of(text, "0123456789.");
    if (number.empty()) {
      const char c = text.front();
      if (c != ' ' && c != '-') is_factor = c != '/' && c != '^' && !(c == '*' && plain.ends_with('*'));
      plain += c;
      text.remove_prefix(1);
      continue;
    }
    plain += number;
    if (in_name || std::ranges::none_of(number, is_digit)) continue;
    while (text.size() > 1 && text[0] == '_' && is_digit(text[1])) {  // Python's 1_769_686
      text.remove_prefix(1);
      plain += take_any_of(text, "0123456789.");
    }
    if (text.size() > 2 && text.starts_with("//") && is_digit(text[2])) text.remove_prefix(1);
    for (const std::string_view type : {"ULL", "LL", "_dp", "_wp", "_qp"}) take_prefix(text, type);
    const std::string_view marks = take_any_of(text, "`");
    const std::string_view precision = marks.empty() ? "" : take_any_of(text, "0123456789.");
    if (marks.size() == 2 && number.find_first_not_of("0.") == nowhere) {  // 0``5 is 0 to five places
      const bool is_large = precision.empty() && take_prefix(text, "-");
      const std::string_view places = is_large ? take_any_of(text, "0123456789.") : precision;
      plain.append(is_large ? "e" : "e-").append(places.substr(0, places.find('.')));
      continue;
    }
    const std::string exponent = take_exponent(text, number.find('.') != nowhere, is_factor);
    if (!exponent.empty()) plain.append("e").append(exponent);
    is_factor = true;
  }
  return plain;
}

}  // namespace lce::series_file

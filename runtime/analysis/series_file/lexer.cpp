#include "runtime/analysis/series_file/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/analysis/series_file/spelling.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::series_file {
namespace {

constexpr std::size_t most_lexemes = 2'000'000;

bool is_in_word(char c) {
  return is_name_letter(c) || c == '$' || (c & 0x80) != 0;
}

/// Fortran's exponent needs a decimal point before it, since d may be the variable.
std::size_t number_length(std::string_view text) {
  const auto at = [&](std::size_t i) { return i < text.size() ? text[i] : ' '; };
  std::size_t end = 0;
  while (is_digit(at(end)) || (end > 0 && at(end) == '\'' && is_digit(at(end + 1)))) ++end;
  const bool has_point = at(end) == '.' && at(end + 1) != '.' && (end > 0 || is_digit(at(end + 1)));
  if (has_point) ++end;
  while (is_digit(at(end))) ++end;
  const char mark = at(end);
  if (end == 0 || (mark != 'e' && mark != 'E' && !(has_point && (mark == 'd' || mark == 'D')))) return end;
  std::size_t exponent = end + 1 + (at(end + 1) == '+' || at(end + 1) == '-' ? 1 : 0);
  if (!is_digit(at(exponent))) return end;
  while (is_digit(at(exponent))) ++exponent;
  return exponent;
}

/// With the modules before it, as in np.float64.
std::size_t name_length(std::string_view text) {
  std::size_t end = 0;
  while (end < text.size() &&
         (is_in_word(text[end]) ||
          (end > 0 && text[end] == '.' && end + 1 < text.size() && is_letter(text[end + 1])))) {
    ++end;
  }
  return end;
}

/// Takes the lexeme at the start of `line`. A quote straight after a word is an apostrophe.
Lexeme take_lexeme(std::string_view& line, bool after_word) {
  Lexeme lexeme;
  std::size_t length = number_length(line);
  if (length > 0) {
    lexeme.kind = Lexeme::Kind::number;
  } else if (length = name_length(line); length > 0) {
    lexeme.kind = Lexeme::Kind::name;
  } else {
    const bool is_quote = !after_word && (line.front() == '"' || line.front() == '\'');
    const std::size_t close = is_quote ? line.find(line.front(), 1) : std::string_view::npos;
    if (close != std::string_view::npos) {
      lexeme.kind = Lexeme::Kind::string;
      lexeme.text = line.substr(1, close - 1);
      line.remove_prefix(close + 1);
      return lexeme;
    }
    // MATLAB's K.^2 is K^2.
    if (line.starts_with(".^") || line.starts_with(".*") || line.starts_with("./")) line.remove_prefix(1);
    length = 1;
    for (const std::string_view symbol :
         {"...", "**", ":=", "->", "=>", "<-", "<|", "|>", "//", "<<", ">>>"}) {
      if (line.starts_with(symbol)) length = symbol.size();
    }
  }
  lexeme.text = line.substr(0, length);
  line.remove_prefix(length);
  return lexeme;
}

}  // namespace

std::vector<Lexeme> lexemes_of(const Source& source, std::string_view text) {
  std::vector<Lexeme> lexemes;
  std::vector<std::size_t> open;
  int number = 0;
  for (std::string_view line : lines_of(text)) {
    ++number;
    line = before_comment(line);
    const bool is_rule =
        trimmed(line).size() > 2 && line.find_first_not_of(" \t-=*_") == std::string_view::npos;
    if (is_rule && open.empty()) continue;
    for (bool after_blank = true; !line.empty();) {
      if (line.front() == ' ' || line.front() == '\t') {
        after_blank = true;
        line.remove_prefix(1);
        continue;
      }
      if (lexemes.size() == most_lexemes)
        source.refuse(number, fmt::format("more than the limit of {} numbers and symbols", most_lexemes));
      Lexeme lexeme = take_lexeme(line, !after_blank && lexemes.back().kind == Lexeme::Kind::name);
      lexeme.line = number;
      lexeme.after_blank = std::exchange(after_blank, false);
      if (lexeme.is(",") && !open.empty()) lexemes[open.back()].has_comma = true;
      if (lexeme.closes() && !open.empty()) {
        lexemes[open.back()].partner = static_cast<int>(lexemes.size());
        open.pop_back();
      }
      if (lexeme.opens()) open.push_back(lexemes.size());
      lexemes.push_back(lexeme);
    }
  }
  return lexemes;
}

}  // namespace lce::series_file

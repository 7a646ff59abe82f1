// A polynomial that a loop has printed, with one term in each line and no plus signs.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/analysis/series_file/lexer.hpp"
#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::series_file {
namespace {

struct LineAsTerm {
  bool is_empty = true, is_term = false, has_sign = false, has_power = false, has_variable = false;
};

/// A term is a product of numbers and of a power of one name. A sign stands only first, or first in brackets.
LineAsTerm line_as_term(const Source& source, std::string_view line) {
  constexpr std::size_t longest_term_line = 1'000'000;
  if (line.size() > longest_term_line) return {.is_empty = false};
  const std::vector<Lexeme> lexemes = lexemes_of(source, line);
  if (lexemes.empty()) return {};
  LineAsTerm term{.is_empty = false, .has_sign = lexemes[0].is("+") || lexemes[0].is("-")};
  for (std::size_t at = 0; at < lexemes.size(); ++at) {
    const Lexeme& lexeme = lexemes[at];
    const bool is_inside = at > 0 && at + 1 < lexemes.size();
    if (lexeme.kind == Lexeme::Kind::name) {
      if (term.has_variable) return term;
      term.has_variable = true;
    } else if (lexeme.is("^") || lexeme.is("**")) {
      if (!is_inside) return term;
      term.has_power = true;
    } else if (lexeme.is("+") || lexeme.is("-")) {
      if (at > 0 && !lexemes[at - 1].is("(")) return term;
    } else if (lexeme.is("*") || lexeme.is("/")) {
      if (!is_inside) return term;
    } else if (lexeme.kind == Lexeme::Kind::number) {
      if (at > 0 && lexemes[at - 1].kind != Lexeme::Kind::symbol) return term;
    } else if (!(lexeme.is("(") && lexeme.partner > 0) && !lexeme.is(")")) {
      return term;
    }
  }
  // A word alone is a title.
  term.is_term = lexemes.size() > 1 || !term.has_variable || lexemes[0].text.size() == 1;
  return term;
}

}  // namespace

std::optional<std::string> term_lines_as_sum(const Source& source, const std::string& text) {
  if (text.find('^') == std::string::npos && text.find("**") == std::string::npos) return std::nullopt;
  std::string sum;
  long terms = 0, powers = 0;
  bool follows_power = false;
  for (const std::string_view line : lines_of(text)) {
    const LineAsTerm term = line_as_term(source, line);
    const bool is_order_term = trimmed(line).starts_with("O(");
    if (terms > 0 && !term.is_empty && !term.is_term && !is_order_term) return std::nullopt;
    // A number after a power is rather a term that has been cut off than the constant.
    if (term.is_term && !term.has_variable && follows_power) return std::nullopt;
    if (term.is_term || is_order_term) {
      if (terms++ > 0 && !term.has_sign) sum += "+ ";
      follows_power = term.has_power && term.has_variable;
      powers += follows_power ? 1 : 0;
    }
    sum.append(line) += '\n';
  }
  return powers >= 2 ? std::optional(sum) : std::nullopt;
}

}  // namespace lce::series_file

#include "runtime/analysis/series_file/comma_groups.hpp"

#include <algorithm>

namespace lce::series_file {
namespace {

std::size_t leading_digits(const Lexeme& lexeme) {
  return std::min(lexeme.text.find_first_not_of("0123456789"), lexeme.text.size());
}

/// Whether the round bracket at `open` has a factor or a divisor beside it.
bool is_operand(const std::vector<Lexeme>& lexemes, std::size_t open, std::size_t close) {
  if (open > 0 && (lexemes[open - 1].is("*") || lexemes[open - 1].is("/"))) return true;
  if (close + 1 == lexemes.size() || lexemes[close + 1].line != lexemes[close].line) return false;
  const Lexeme& next = lexemes[close + 1];
  return next.is("*") || next.is("/") || next.kind == Lexeme::Kind::name;
}

}  // namespace

bool is_tight_comma(const std::vector<Lexeme>& lexemes, std::size_t at) {
  return at > 0 && at + 1 < lexemes.size() && lexemes[at].is(",") && !lexemes[at].after_blank &&
         !lexemes[at + 1].after_blank && lexemes[at - 1].kind == Lexeme::Kind::number &&
         lexemes[at + 1].kind == Lexeme::Kind::number;
}

bool may_group_digits(const std::vector<Lexeme>& lexemes, std::size_t at) {
  if (!is_tight_comma(lexemes, at)) return false;
  const Lexeme& before = lexemes[at - 1];
  const bool is_head = at < 2 || !is_tight_comma(lexemes, at - 2);
  return before.text.size() <= 3 && leading_digits(before) == before.text.size() &&
         !(is_head && before.text.starts_with('0')) && leading_digits(lexemes[at + 1]) == 3;
}

bool commas_group_digits(const std::vector<Lexeme>& lexemes, std::size_t open) {
  const std::size_t close = lexemes[open].partner;
  bool has_groups = false, has_wide_comma = false, has_variable = false;
  for (std::size_t at = open + 1; at < close; ++at) {
    const Lexeme& lexeme = lexemes[at];
    if (lexeme.opens()) at = lexeme.partner;
    has_variable = has_variable || lexeme.kind == Lexeme::Kind::name;
    if (lexeme.kind == Lexeme::Kind::number && leading_digits(lexeme) > 3) return false;
    if (!lexeme.is(",")) continue;
    if (may_group_digits(lexemes, at)) {
      has_groups = true;
    } else if (!lexemes[at + 1].after_blank && at + 1 < close) {
      return false;
    } else if (lexemes[at + 1].line == lexeme.line && at + 1 < close) {
      has_wide_comma = true;
    }
  }
  const bool is_call = open > 0 && lexemes[open - 1].kind == Lexeme::Kind::name && !lexemes[open].after_blank;
  const bool is_sum = lexemes[open].is("(") && !is_call && (has_variable || is_operand(lexemes, open, close));
  return has_groups && (has_wide_comma || is_sum);
}

}  // namespace lce::series_file
